test_programs += {
  'blend': files('test-blend.c'),
  'design-commands': files('test-commands.c'),
  'interpolant': files('test-interpolant.c'),
  'point-files': files('test-point-files.c'),
}
