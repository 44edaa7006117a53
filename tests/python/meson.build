# The library through introspection, and the package on top of that.

if not python.found() or run_command(python, '-c', 'import gi, numpy', check: false).returncode() != 0
  subdir_done()
endif

guide_program = executable('guide',
  custom_target(
    input: '../../docs/library.md',
    output: 'guide.c',
    command: [find_program('sed'), '-n', '/^```c$/,/^```$/ { /^```/!p }', '@INPUT@'],
    capture: true,
  ),
  dependencies: csx_dep,
)

plain = {
  'CSX_GUIDE_PROGRAM': guide_program.full_path(),
  'GI_TYPELIB_PATH': meson.project_build_root() / 'data',
  'LD_LIBRARY_PATH': meson.project_build_root(),
  'PYTHONPATH': meson.project_source_root() / 'python',
  'PYTHONDONTWRITEBYTECODE': '1',
  'G_DEBUG': 'fatal-criticals',
}

# The interpreter is not built with ASan, so its allocator is put in front. Freed memory is
# overwritten, which shows a dangling pointer even to code that is not instrumented.
asan = run_command(cc.cmd_array(), '-print-file-name=libasan.so', check: false).stdout().strip()
guarded = plain
if asan.startswith('/')
  guarded += {
    'LD_PRELOAD': asan,
    'ASAN_OPTIONS': 'detect_leaks=0:max_free_fill_size=1000000',
    'G_SLICE': 'always-malloc',
  }
endif

foreach name, env : {
  'annotations': guarded,
  'introspection': guarded,
  'package': guarded,
  'guide': get_option('b_sanitize') == 'none' ? plain : {},
}
  if env != {}
    test('python-' + name, python, args: files('test_@0@.py'.format(name)), env: env,
      depends: [gir, guide_program], timeout: 600)
  endif
endforeach
