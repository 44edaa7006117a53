cli_sources = files(
  'convert.c',
  'main.c',
  'print.c',
  'settings.c',
)

csx = executable('csx', cli_sources,
  c_args: '-DCSX_VERSION="@0@"'.format(meson.project_version()),
  dependencies: csx_dep,
  install: true,
)
