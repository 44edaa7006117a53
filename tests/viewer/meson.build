test_programs += {'facets': files('test-facets.c', 'fixtures.c')}

if not has_viewer
  subdir_done()
endif

isolate = find_program('isolate.sh')
viewer_test_env = {
  'CSX_VIEW': csx_view.full_path(),
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'leaks.supp',
}

test('viewer-pixels', isolate,
  args: executable('test-pixels', 'test-pixels.c', 'fixtures.c', dependencies: viewer_dep),
  depends: csx_view,
  env: viewer_test_env,
  protocol: 'tap',
  timeout: 300,
)

test_window = executable('test-window', 'test-window.c', 'driver.c', 'fixtures.c',
  dependencies: viewer_dep)
# GTK 4.8's own file chooser leaks, so the one test that opens it runs apart.
foreach suite, env : {'window': {}, 'chooser': {'LSAN_OPTIONS': 'detect_leaks=0'}}
  test('viewer-' + suite, isolate,
    args: ['xvfb-run', '-a', '-s', '-screen 0 1280x900x24', test_window, '-p', '/' + suite],
    env: viewer_test_env + env,
    is_parallel: false,
    protocol: 'tap',
    timeout: 300,
  )
endforeach
