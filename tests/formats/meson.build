test_support_sources += files('files.c', 'scratch.c')

test_programs += {
  'numbers': files('test-numbers.c'),
  'iges-entities': files('test-iges-entities.c'),
  'input': files('test-input.c'),
  'hazards': files('test-hazards.c'),
  'limits': files('test-limits.c'),
  'zip': files('test-zip.c'),
  'native': files('test-native.c'),
  'stl': files('test-stl.c'),
  'obj': files('test-obj.c'),
  'exchange': files('test-exchange.c'),
}
