library_sources += files(
  'cache.c',
  'geometry.c',
  'kind.c',
)
