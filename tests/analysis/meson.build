test_programs += {
  'measures': files('test-measures.c'),
}
