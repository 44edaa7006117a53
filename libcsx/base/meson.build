library_sources += files(
  'array.c',
  'error.c',
  'invalid.c',
  'parallel.c',
)
