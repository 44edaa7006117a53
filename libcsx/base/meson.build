library_sources += files(
  'error.c',
  'invalid.c',
  'parallel.c',
)
