cli_sources = files(
  'batch.c',
  'blend.c',
  'check.c',
  'compare.c',
  'convert.c',
  'digits.c',
  'edges.c',
  'eval.c',
  'exhaustion.c',
  'files.c',
  'graph-file.c',
  'heap.c',
  'info-objects.c',
  'info-parts.c',
  'info.c',
  'interpolate.c',
  'json.c',
  'main.c',
  'pick.c',
  'plot.c',
  'print.c',
  'progress.c',
  'section.c',
  'settings.c',
  'shapes.c',
  'timings.c',
)

# Loaded by `csx plot` alone, so that no other command pays for starting Cairo.
module_dir = get_option('prefix') / get_option('libdir') / 'csx'
graph_module = shared_module('csx-graph', 'graph.c',
  name_prefix: '',
  include_directories: public_includes,
  dependencies: [public_deps, dependency('cairo')],
  install: true,
  install_dir: module_dir,
)

# Loading a dozen shared libraries takes as long as converting a small file.
static_libraries = []
link_statically = false
if not get_option('static_command').disabled()
  listed = run_command(find_program('pkg-config', 'pkgconf'), '--static', '--libs-only-l',
    'gio-2.0', 'zlib', check: true).stdout().split()
  # Parts of the C library stay shared, as does whatever has no archive, such as libmount.
  seen = ['-lm', '-ldl', '-lrt', '-lpthread', '-lresolv']
  foreach flag : listed
    if flag not in seen
      seen += flag
      archive = cc.find_library(flag.substring(2), static: true, required: false)
      static_libraries += archive.found() ? archive : cc.find_library(flag.substring(2), required: false)
    endif
  endforeach
  # Newer versions of CXSparse allocate through SuiteSparse_config, which reads OpenMP's clock.
  archive = cc.find_library('cxsparse', static: true, required: false)
  config = cc.find_library('suitesparseconfig', static: true, required: false)
  static_libraries += archive.found() and config.found() ? [archive, config] : cxsparse
  static_libraries += [cc.find_library('gomp', static: true, required: false), dependency('threads')]

  link_statically = cc.links('''
    #include <gio/gio.h>
    #include <suitesparse/cs.h>
    int main (void) {
      cs_di_spfree (cs_di_spalloc (1, 1, 1, 1, 1));
      g_main_context_iteration (NULL, FALSE);
      return g_cancellable_set_error_if_cancelled (g_cancellable_new (), NULL) ||
             g_regex_match_simple ("", "", 0, 0);
    }''',
    name: 'static GLib',
    dependencies: [gio.partial_dependency(compile_args: true), static_libraries, library_deps])
  assert(link_statically or get_option('static_command').auto(), 'GLib does not link statically')
endif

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
    '-DCSX_GRAPH_MODULE="@0@"'.format(import('fs').name(graph_module.full_path())),
    get_option('b_sanitize') == 'none' ? [] : '-DCSX_SANITIZED',
  ],
  objects: command_objects,
  dependencies: [command_deps, dependency('dl')],
  install: true,
)
