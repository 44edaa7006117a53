executable('make-kinds', 'gallery.c', 'main.c', dependencies: csx_dep)
