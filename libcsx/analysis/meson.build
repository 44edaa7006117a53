library_sources += files(
  'curvature-lines.c',
  'curve-figures.c',
  'field.c',
  'surface-figures.c',
)
