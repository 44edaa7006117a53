test_support_sources += files('checks.c', '../../samples/kinds/gallery.c')

library_example = custom_target(
  input: '../../docs/geometry.md',
  output: 'library-example.h',
  command: [find_program('sed'), '-n', '/^## A new kind/,/^```$/ { /^#include/,$ { /^```/!p } }', '@INPUT@'],
  capture: true,
)

test_programs += {
  'analysis': files('test-analysis.c'),
  'closed-forms': files('test-closed-forms.c'),
  'eval-plot': files('test-commands.c'),
  'curve-kinds': files('test-curve-kinds.c'),
  'kinds-exchange': files('test-exchange.c'),
  'fields': files('test-fields.c'),
  'new-kind': [files('test-new-kind.c'), library_example],
  'regions': files('test-regions.c'),
  'splines': files('test-splines.c'),
  'surface-kinds': files('test-surface-kinds.c'),
}
