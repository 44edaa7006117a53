library_sources += files(
  'accuracy.c',
)
