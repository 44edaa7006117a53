library_sources += files(
  'boxed.c',
  'twins.c',
)

library_sources += import('gnome').mkenums('enums', sources: public_headers, c_template: 'enums.c.in')
