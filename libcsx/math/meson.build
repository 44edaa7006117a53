library_sources += files(
  'accuracy.c',
  'basis.c',
  'box-tree.c',
  'jet.c',
  'predicates.c',
  'quadrature.c',
  'spline-space.c',
  'stencil.c',
  'transform.c',
  'triangle-grid.c',
  'triangulation-constraints.c',
  'triangulation.c',
)
