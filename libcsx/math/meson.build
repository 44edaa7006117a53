library_sources += files(
  'accuracy.c',
  'basis.c',
  'jet.c',
  'quadrature.c',
  'stencil.c',
  'transform.c',
  'triangle-grid.c',
)
