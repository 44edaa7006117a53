test_programs += {
  'blend': files('blend.c'),
  'design-commands': files('commands.c'),
  'interpolant': files('interpolant.c'),
  'point-files': files('point-files.c'),
}
