cli_sources = files(
  'batch.c',
  'blend.c',
  'check.c',
  'convert.c',
  'eval.c',
  'files.c',
  'graph-file.c',
  'heap.c',
  'info.c',
  'interpolate.c',
  'json.c',
  'main.c',
  'pick.c',
  'plot.c',
  'print.c',
  'progress.c',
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

# Loading a dozen shared libraries takes as long as converting a small file.
static_libraries = []
link_statically = not get_option('static_command').disabled()
foreach name : link_statically ? ['gio-2.0', 'gobject-2.0', 'gmodule-2.0', 'glib-2.0', 'ffi', 'pcre2-8', 'z'] : []
  static_libraries += cc.find_library(name, static: true, required: get_option('static_command'))
  link_statically = link_statically and static_libraries[-1].found()
endforeach

command_deps = [csx_dep]
command_objects = []
if link_statically
  command_objects = libcsx_archive.extract_all_objects(recursive: false)
  command_deps = [
    declare_dependency(include_directories: public_includes),
    gio.partial_dependency(compile_args: true),
    static_libraries,
    library_deps,
  ]
endif

csx = executable('csx', cli_sources,
  c_args: [
    '-DCSX_VERSION="@0@"'.format(meson.project_version()),
    '-DCSX_MODULE_DIR="@0@"'.format(module_dir),
  ],
  objects: command_objects,
  dependencies: [command_deps, dependency('dl')],
  install: true,
)
