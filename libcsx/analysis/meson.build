library_sources += files(
  'curvature-lines.c',
  'curve-figures.c',
  'field.c',
  'inspect.c',
  'surface-figures.c',
)
