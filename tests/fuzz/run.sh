#!/bin/sh
# run.sh [SECONDS [TARGET...]]: fuzzes the readers, seeded from the samples. It stops at the first
# finding, which it leaves in build-fuzz/.
set -eu
cd "$(dirname "$0")/../.."

seconds=${1:-600}
[ $# -eq 0 ] || shift
[ $# -gt 0 ] || set -- step iges obj mtl stl 3mf csx points
work=build-fuzz

make_seeds() {
  for target in step iges obj mtl stl 3mf csx points; do mkdir -p "$work/corpus/$target"; done
  ./dev build cli/csx tools/csx.xsd
  CSX_FUZZ_SEEDS=$PWD/$work/corpus meson test -C build iges-entities iges-fields obj input 3mf \
    step-geometry step-structure step-syntax
  cp tests/install/version-1/*.csx "$work/corpus/csx/"

  # Each kind on its own, since small inputs mutate faster.
  awk -v to="$work/corpus/csx/kind-" '/^  <(face|wire)/ { file = to (++n) ".csx"; print head > file }
    /^<csx/ { head = $0 } file { print > file } /^  <\/(face|wire)/ { print "</csx>" > file; file = "" }' \
    tests/install/version-1/kinds.csx

  for sample in samples/bracket.csx samples/hull.csx samples/bearing.csx; do
    name=$(basename "$sample" .csx)
    convert="build/cli/csx convert --quiet --tolerance 100 --angle 90 $sample"
    cp "$sample" "$work/corpus/csx/"
    $convert "$work/corpus/iges/$name.igs"
    $convert "$work/corpus/iges/$name-solid.igs" --brep
    $convert "$work/corpus/obj/$name.obj"
    $convert "$work/corpus/obj/$name-nurbs.obj" --to obj-nurbs
    $convert "$work/corpus/stl/$name.stl"
    $convert "$work/corpus/3mf/$name.3mf"
    unzip -p "$work/corpus/3mf/$name.3mf" 3D/3dmodel.model >"$work/corpus/3mf/$name.model"
  done
  mv "$work"/corpus/obj/*.mtl "$work/corpus/mtl/"
  printf 'solid\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\n%b' \
    'endloop\nendfacet\nendsolid\n' >"$work/corpus/stl/text.stl"
  printf 'x;y;z\n0;0;1\n1;0;2,5\n0;1;0\n1;1;3\n0,4;0,6;1\n' >"$work/corpus/points/five.csv"
}

# The words that a reader compares with.
make_dictionary() {
  case $1 in
    csx) sed -n 's/.* name=\("[a-z-]*"\).*/\1/p' build/tools/csx.xsd ;;
    iges) sed -n 's/^  [A-Z]* (\([0-9][0-9]*\),.*/"\1"/p' formats/iges/types.c ;;
    *) cat "formats/$(echo "$1" | sed s/mtl/obj/)"/*.[ch] | grep -o '"[A-Za-z_0-9]\{1,60\}"' ;;
  esac | sort -u
}

./dev need clang libclang-rt-dev unzip
[ -f $work/build.ninja ] ||
  CC=clang meson setup $work -Db_sanitize=address,undefined -Db_lundef=false -Doptimization=1 \
    -Ddebug=true -Dauto_features=disabled \
    -Dc_args='-fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp'
ninja -C $work tests/fuzz/fuzz
[ -d $work/corpus ] || make_seeds

export G_SLICE=always-malloc UBSAN_OPTIONS=halt_on_error=1:print_stacktrace=1
for target; do
  make_dictionary "$target" >"$work/$target.dict"
  # Lines of 80 columns make even a small IGES file long. Larger ones would take all the time.
  if [ "$target" = iges ]; then longest=24000; else longest=12000; fi
  # With so many features, the entropic schedule would take nine tenths of the time.
  CSX_FUZZ_TARGET=$target $work/tests/fuzz/fuzz -max_total_time="$seconds" -timeout=60 \
    -max_len=$longest -dict="$work/$target.dict" -rss_limit_mb=3000 -entropic=0 \
    -artifact_prefix="$work/$target-" "$work/corpus/$target"
done
