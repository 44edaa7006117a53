test_support_sources += files('mesh-facts.c', 'shapes.c')

test_programs += {
  'triangulation': files('test-triangulation.c'),
  'accuracy': files('test-accuracy.c'),
  'repair': files('test-repair.c'),
  'sewing': files('test-sewing.c'),
  'tidy': files('test-tidy.c'),
  'shaped': files('test-shaped.c'),
  'soundness': files('test-soundness.c'),
  'gaps': files('test-gaps.c'),
  'budgets': files('test-budgets.c'),
}
