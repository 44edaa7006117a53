# Each layer includes only those listed before it.
subdir('base')
subdir('math')
subdir('geometry')
subdir('curves')
subdir('regions')
subdir('surfaces')
subdir('model')
subdir('tessellation')
