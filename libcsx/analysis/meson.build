library_sources += files(
  'curvature-lines.c',
  'curve-figures.c',
  'facets.c',
  'field.c',
  'hatching.c',
  'inspect.c',
  'outlines.c',
  'surface-figures.c',
)
