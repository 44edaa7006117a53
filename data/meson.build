# What is installed beside the library and the programs.

install_subdir('../include/csx', install_dir: get_option('includedir'))

import('pkgconfig').generate(libcsx,
  name: 'csx',
  description: 'Trimmed parametric surfaces: conversion, meshing and measures',
  requires: gio,
  libraries: libm,
)
meson.override_dependency('csx', csx_dep)

install_man('csx.1')
install_data('csx.bash', rename: 'csx',
  install_dir: get_option('datadir') / 'bash-completion' / 'completions')

has_introspection = dependency('gobject-introspection-1.0',
  required: get_option('introspection')).found()
if has_introspection
  gir = import('gnome').generate_gir(libcsx,
    sources: [public_headers, library_sources],
    namespace: 'Csx',
    nsversion: '0.1',
    symbol_prefix: 'csx',
    header: 'csx/csx.h',
    export_packages: 'csx',
    includes: 'Gio-2.0',
    include_directories: public_includes,
    extra_args: '--quiet',
    install: true,
  )
endif

if get_option('reference')
  assert(has_introspection, 'The reference is made from the introspection data')
  custom_target('reference',
    input: ['reference.toml', gir[0]],
    output: 'reference',
    command: [
      find_program('gi-docgen'), 'generate', '--quiet', '--no-namespace-dir',
      '--config=@INPUT0@', '--output-dir=@OUTPUT@', '@INPUT1@',
    ],
    install: true,
    install_dir: get_option('datadir') / 'doc' / 'csx',
  )
endif
