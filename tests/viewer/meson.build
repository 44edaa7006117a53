test_programs += {'facets': files('test-facets.c', 'fixtures.c')}

if not has_viewer
  subdir_done()
endif

viewer_data = meson.project_source_root() / 'viewer/data'
foreach check, extension : {'entry': '.desktop', 'appstream': '.metainfo.xml', 'mime': '.xml'}
  test('viewer-desktop-' + check, find_program('test-desktop.sh'),
    args: [check, viewer_data / viewer_id + extension, csx, meson.project_source_root() / 'samples'],
  )
endforeach

isolate = find_program('isolate.sh')
viewer_test_env = {
  'CSX': csx.full_path(),
  'CSX_THUMBNAILER': viewer_data / 'csx-view.thumbnailer',
  'CSX_VIEW': csx_view.full_path(),
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'leaks.supp',
  'SOURCE_DATE_EPOCH': '0',
}
viewer_support = static_library('viewer-support', 'driver.c', 'fixtures.c',
  dependencies: viewer_base)
viewer_tests = {}
foreach name : ['command', 'export', 'names', 'pixels', 'window']
  viewer_tests += {
    name: executable('test-viewer-' + name, 'test-@0@.c'.format(name),
      link_with: viewer_support, dependencies: viewer_dep),
  }
endforeach

foreach name : ['command', 'pixels']
  test('viewer-' + name, isolate,
    args: viewer_tests[name],
    depends: csx_view,
    env: viewer_test_env,
    protocol: 'tap',
    timeout: 300,
  )
endforeach

# GTK 4.8's own file chooser and list of recent files leak, so their tests run apart.
unchecked = {'LSAN_OPTIONS': 'detect_leaks=0'}
foreach suite, run : {
  'window': {'program': 'window', 'env': {}},
  'names': {'program': 'names', 'env': {}},
  'recent': {'program': 'names', 'env': unchecked},
  'export': {'program': 'export', 'env': unchecked},
}
  test('viewer-' + suite, isolate,
    args: [
      'xvfb-run', '-a', '-s', '-screen 0 1280x900x24',
      viewer_tests[run['program']], '-p', '/' + suite,
    ],
    depends: csx,
    env: viewer_test_env + run['env'],
    is_parallel: false,
    protocol: 'tap',
    timeout: 300,
  )
endforeach
