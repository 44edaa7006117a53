project('csx', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: ['c_std=c11', 'warning_level=2', 'optimization=2', 'debug=false'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  cc.get_supported_arguments(
    '-Wshadow', '-Wmissing-prototypes', '-Wstrict-prototypes', '-Wvla', '-Wformat=2',
    '-Wwrite-strings', '-Wfloat-conversion', '-Wno-unused-parameter', '-Wno-psabi',
    # Fused multiply-adds would break the exact predicates and make output differ by processor.
    '-ffp-contract=off', '-fno-math-errno', '-fno-semantic-interposition',
  ),
  '-D_GNU_SOURCE',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  get_option('debug') ? [] : '-DG_DISABLE_CAST_CHECKS',
  language: 'c',
)

gio = dependency('gio-2.0', version: '>= 2.74')
zlib = dependency('zlib')
libm = cc.find_library('m')
public_deps = [gio, libm]
public_includes = include_directories('include')
private_includes = include_directories('include', 'libcsx', 'formats')
public_headers = files('include/csx/csx.h')
foreach line : import('fs').read('include/csx/csx.h').split('\n')
  if line.startswith('#include <csx/')
    public_headers += files('include' / line.split('<')[1].split('>')[0])
  endif
endforeach

# The folders below add to these.
library_sources = []
library_deps = [libm, dependency('dl'), dependency('threads')]

# These are loaded when a file needs them, so the build takes only their headers and their sonames.
readelf = find_program('readelf')
foreach name, library : {
  'xml2': dependency('libxml-2.0'),
  'zip': dependency('libzip', version: '>= 1.7'),
}
  soname = run_command('tools/find-soname.sh',
    library.get_variable(pkgconfig: 'libdir') / 'lib@0@.so'.format(name),
    env: {'READELF': readelf.full_path()}, check: true).stdout().strip()
  library_deps += declare_dependency(
    compile_args: '-DCSX_LIB@0@_SONAME="@1@"'.format(name.to_upper(), soname),
    dependencies: library.partial_dependency(compile_args: true, includes: true))
endforeach

subdir('libcsx')
subdir('formats')

# Tests link this archive, to reach what the shared library hides.
libcsx_archive = static_library('csx-internal', library_sources,
  include_directories: private_includes,
  dependencies: [gio, zlib, cxsparse, library_deps],
  c_args: '-DG_LOG_DOMAIN="csx"',
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
libcsx = shared_library('csx',
  link_whole: libcsx_archive,
  link_args: cc.get_supported_link_arguments('-Wl,-Bsymbolic-functions'),
  dependencies: [gio, zlib, cxsparse, library_deps],
  version: meson.project_version(),
  install: true,
)
csx_dep = declare_dependency(
  link_with: libcsx, include_directories: public_includes, dependencies: public_deps)
csx_internal_dep = declare_dependency(
  link_with: libcsx_archive, include_directories: private_includes, dependencies: [gio, zlib, cxsparse, library_deps])

subdir('cli')
subdir('viewer')
subdir('tools')
subdir('data')
subdir('python')

if get_option('tests') and not meson.is_subproject()
  subdir('samples')
  subdir('samples/kinds')
  subdir('tests')
endif
