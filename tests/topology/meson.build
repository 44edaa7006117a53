test_programs += {
  'brep': files('test-brep.c'),
  'declarations': files('test-declarations.c'),
}
