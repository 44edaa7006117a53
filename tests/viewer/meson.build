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
  'G_TEST_SRCDIR': meson.project_source_root(),
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'leaks.supp',
  'SOURCE_DATE_EPOCH': '0',
}
viewer_support = static_library('viewer-support', 'driver.c', 'fixtures.c', 'shot.c',
  dependencies: viewer_base)
viewer_tests = {}
foreach name : ['checks', 'command', 'editing', 'export', 'jobs', 'names', 'pixels', 'window']
  viewer_tests += {
    name: executable('test-viewer-' + name, 'test-@0@.c'.format(name),
      link_with: viewer_support, dependencies: viewer_dep),
  }
endforeach

# Mesa then has too old an OpenGL, and GTK is told to take OpenGL ES unless it does so anyway.
gles = {
  'CSX_TEST_GLES': '1',
  'GDK_DEBUG': gtk.version().version_compare('< 4.14') ? 'gl-gles' : '',
  'MESA_GL_VERSION_OVERRIDE': '2.1',
  'MESA_GLES_VERSION_OVERRIDE': '3.0',
}
# GTK 4.8's own file chooser and list of recent files leak, so their tests run apart.
unchecked = {'LSAN_OPTIONS': 'detect_leaks=0'}
display = ['xvfb-run', '-a', '-s', '-screen 0 1280x900x24']

foreach name, run : {
  'checks': {},
  'checks-gles': {'program': 'checks', 'env': gles},
  'command': {},
  'pixels': {},
  'pixels-gles': {'program': 'pixels', 'env': gles},
  'editing': {'display': display},
  'export': {'display': display, 'env': unchecked},
  'jobs': {'display': display},
  'names': {'display': display},
  'recent': {'display': display, 'program': 'names', 'path': '/recent', 'env': unchecked},
  'window': {'display': display},
  'window-gles': {'display': display, 'program': 'window', 'path': '/window/image', 'env': gles},
}
  program = run.get('program', name)
  test('viewer-' + name, isolate,
    args: [run.get('display', []), viewer_tests[program], '-p', run.get('path', '/' + program)],
    depends: [csx, csx_view],
    env: viewer_test_env + run.get('env', {}),
    is_parallel: not run.has_key('display'),
    protocol: 'tap',
    timeout: 300,
  )
endforeach
