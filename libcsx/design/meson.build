library_deps += cc.find_library('cxsparse', has_headers: 'suitesparse/cs.h')

library_sources += files(
  'blend-edge.c',
  'blend-fair.c',
  'blend-fit.c',
  'blend-net.c',
  'blend-rails.c',
  'blend.c',
  'face-border.c',
  'sparse.c',
)
