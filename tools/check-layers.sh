#!/bin/sh
# Fails if a file includes a header from a layer that comes after its own.
set -eu
cd "$(dirname "$0")/.."

status=0

# check FOLDER LAYER...: each layer is a folder within FOLDER.
check() {
  top=$1
  shift
  while [ $# -gt 1 ]; do
    layer=$1
    shift
    for later; do
      ! grep -rn "^#include \"${later#../formats/}/" "$top/$layer" || status=1
    done
  done
}

check libcsx base math geometry curves regions surfaces model repair topology meshing analysis design \
  bindings ../formats/io ../formats/points ../formats/native ../formats/iges ../formats/obj ../formats/stl \
  ../formats/gltf ../formats/3mf ../formats/msh ../formats/step
check viewer base scene overlays measure picture render document widgets viewport panes window
exit $status
