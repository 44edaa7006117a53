test_support_sources += files('checks.c', '../../samples/kinds/gallery.c')

test_programs += {
  'analysis': files('analysis.c'),
  'closed-forms': files('closed-forms.c'),
  'curve-kinds': files('curve-kinds.c'),
  'fields': files('fields.c'),
  'regions': files('regions.c'),
  'splines': files('splines.c'),
  'surface-kinds': files('surface-kinds.c'),
}
