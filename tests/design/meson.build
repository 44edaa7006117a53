test_programs += {
  'blend': files('blend.c'),
}
