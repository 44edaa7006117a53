python = import('python').find_installation(
  required: get_option('python').require(has_introspection,
    error_message: 'The Python package needs the introspection data'))

if python.found()
  python_dir = python.get_install_dir(pure: true) / 'csx'
  python.install_sources(
    'csx/__init__.py',
    'csx/_arrays.py',
    'csx/_face.py',
    'csx/_mesh.py',
    'csx/_model.py',
    'csx/_native.py',
    'csx/_options.py',
    'csx/_reports.py',
    'csx/py.typed',
    subdir: 'csx',
    pure: true,
  )
  python.install_sources('gi/overrides/Csx.py', subdir: 'gi/overrides', pure: true)
  configure_file(
    input: 'library-path.txt.in',
    output: 'library-path.txt',
    configuration: {
      'LIBRARY': get_option('prefix') / get_option('libdir') / import('fs').name(libcsx.full_path()),
    },
    install_dir: python_dir,
  )
endif
