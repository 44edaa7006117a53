test_support_sources += files('files.c', 'scratch.c', 'step-text.c')

test_programs += {
  'numbers': files('test-numbers.c'),
  'iges-entities': files('test-iges-entities.c'),
  'step-geometry': files('test-step-geometry.c'),
  'step-output': files('test-step-output.c'),
  'step-structure': files('test-step-structure.c'),
  'step-syntax': files('test-step-syntax.c'),
  'input': files('test-input.c'),
  'hazards': files('test-hazards.c'),
  'limits': files('test-limits.c'),
  'zip': files('test-zip.c'),
  'native': files('test-native.c'),
  'iges-fields': files('test-iges-fields.c'),
  'iges-output': files('test-iges-output.c'),
  'outputs': files('test-outputs.c'),
  'parts': files('test-parts.c'),
  '3mf': files('test-3mf.c'),
  'msh': files('test-msh.c'),
  'stl': files('test-stl.c'),
  'obj': files('test-obj.c'),
  'exchange': files('test-exchange.c'),
}
