test_programs += {
  'blend': files('blend.c'),
  'interpolant': files('interpolant.c'),
  'point-files': files('point-files.c'),
}
