library_sources += files(
  'face.c',
  'group.c',
  'instance.c',
  'material.c',
  'mesh.c',
  'model.c',
  'node.c',
  'options.c',
  'point.c',
  'report.c',
  'unit.c',
  'wire.c',
)
