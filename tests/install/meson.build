# What a release promises to the programs and files that depend on it.

test_programs += {'interface': files('test-interface.c'), 'promises': files('test-promises.c')}

python = find_program('/usr/bin/python3', 'python3', required: false)
if has_introspection and python.found()
  test('python', python,
    args: files('test_python.py'),
    depends: gir,
    env: {
      'GI_TYPELIB_PATH': meson.project_build_root() / 'data',
      'LD_LIBRARY_PATH': meson.project_build_root(),
    },
  )
endif
