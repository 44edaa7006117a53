library_sources += files(
  'error.c',
  'parallel.c',
)
