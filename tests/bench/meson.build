# SISL is a peer for this benchmark alone.
sisl = cc.find_library('sisl', has_headers: 'sisl.h', required: false)
if sisl.found()
  benchmark('evaluate',
    executable('bench-evaluate', 'evaluate.c', dependencies: [csx_dep, sisl]),
    verbose: true,
  )
endif

executable('bench-models', 'write-models.c', 'large-models.c', '../meshing/shapes.c',
  dependencies: csx_dep)

executable('bench-interpolate', 'interpolate.c', dependencies: csx_dep)

if has_viewer
  executable('bench-view', 'view.c', dependencies: viewer_dep)
endif
