library_sources += files(
  'bounded-region.c',
  'crossings.c',
  'param-region.c',
  'rect-region.c',
  'region-tessellate.c',
  'triangulated-region.c',
)
