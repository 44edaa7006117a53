library_sources += files(
  'array.c',
  'crew.c',
  'error.c',
  'invalid.c',
)
