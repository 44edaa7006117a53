schema = custom_target('csx.xsd',
  input: meson.project_source_root() / 'formats/native/csx.xsd.in',
  output: 'csx.xsd',
  command: [executable('make-schema', 'make-schema.c', dependencies: csx_internal_dep), '@INPUT@', '@OUTPUT@'],
  build_by_default: true,
  install: true,
  install_dir: get_option('datadir') / 'csx',
)
