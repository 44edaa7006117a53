library_sources += files(
  'check.c',
  'curvature-lines.c',
  'curve-figures.c',
  'facets.c',
  'field.c',
  'hatching.c',
  'measure.c',
  'outlines.c',
  'sides.c',
  'surface-figures.c',
)
