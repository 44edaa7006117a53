test_support_sources += files('checks.c', '../../samples/kinds/gallery.c')

library_example = custom_target(
  input: '../../docs/library.md',
  output: 'library-example.h',
  command: [find_program('sed'), '-n', '/^## A new kind/,/^```$/ { /^#include/,$ { /^```/!p } }', '@INPUT@'],
  capture: true,
)

test_programs += {
  'analysis': files('analysis.c'),
  'closed-forms': files('closed-forms.c'),
  'eval-plot': files('commands.c'),
  'curve-kinds': files('curve-kinds.c'),
  'kinds-exchange': files('exchange.c'),
  'fields': files('fields.c'),
  'new-kind': [files('new-kind.c'), library_example],
  'regions': files('regions.c'),
  'splines': files('splines.c'),
  'surface-kinds': files('surface-kinds.c'),
}
