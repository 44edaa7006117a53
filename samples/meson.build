# Each program saves its model to the paths that it is given.
foreach name : ['bearing', 'bracket', 'funnel', 'hills', 'hull']
  executable(name, name + '.c', 'parts.c', dependencies: csx_dep)
endforeach
