library_sources += files(
  'bounded-region.c',
  'crossings.c',
  'param-region.c',
  'rect-region.c',
  'triangulated-region.c',
)
