cxsparse = cc.find_library('cxsparse', has_headers: 'suitesparse/cs.h')

library_sources += files(
  'blend-edge.c',
  'blend-fair.c',
  'blend-fit.c',
  'blend-net.c',
  'blend-rails.c',
  'blend.c',
  'face-border.c',
  'interpolant.c',
  'interpolate.c',
  'network.c',
  'point-set.c',
  'rims.c',
  'side-vertex.c',
  'sites-boundary.c',
  'sites.c',
  'sparse.c',
  'triangle-edges.c',
)
