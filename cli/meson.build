cli_sources = files(
  'check.c',
  'convert.c',
  'eval.c',
  'info.c',
  'json.c',
  'heap.c',
  'main.c',
  'pick.c',
  'plot.c',
  'print.c',
  'settings.c',
)

# Loaded by `csx plot` alone, so that no other command pays for starting Cairo.
module_dir = get_option('prefix') / get_option('libdir') / 'csx'
shared_module('csx-graph', 'graph.c',
  name_prefix: '',
  include_directories: public_includes,
  dependencies: [public_deps, dependency('cairo')],
  install: true,
  install_dir: module_dir,
)

csx = executable('csx', cli_sources,
  c_args: '-DCSX_VERSION="@0@"'.format(meson.project_version()),
  dependencies: [csx_dep, dependency('dl')],
  build_rpath: '$ORIGIN',
  install_rpath: module_dir,
  install: true,
)
