# The folders below add to these: helpers that any test may use, and one program per test file.
test_support_sources = []
test_programs = {}

subdir('geometry')
subdir('topology')
subdir('meshing')
subdir('analysis')
subdir('formats')
subdir('design')
subdir('viewer')
subdir('install')
subdir('python')
subdir('fuzz')
subdir('bench')

test_support = static_library('test-support', test_support_sources, dependencies: csx_internal_dep)

foreach name, sources : test_programs
  test(name,
    executable('test-' + name, sources, link_with: test_support,
      dependencies: [csx_internal_dep, dependency('json-glib-1.0')]),
    env: {
      'G_TEST_SRCDIR': meson.project_source_root(),
      'G_TEST_BUILDDIR': meson.project_build_root(),
      'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'leaks.supp',
    },
    protocol: 'tap',
    timeout: 600,
  )
endforeach
