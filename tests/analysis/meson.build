test_programs += {
  'distances': files('test-distances.c'),
  'measures': files('test-measures.c'),
  'sections': files('test-sections.c'),
  'shapes': files('test-shapes.c'),
}
