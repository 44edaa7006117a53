#!/bin/sh
# run.sh [SECONDS [TARGET...]]: fuzzes the readers, seeded from the samples. It stops at the first
# finding, which it leaves in build-fuzz/.
set -eu
cd "$(dirname "$0")/../.."

seconds=${1:-600}
[ $# -eq 0 ] || shift
[ $# -gt 0 ] || set -- iges obj mtl stl csx points
work=build-fuzz

make_seeds() {
  for target in iges obj mtl stl csx points; do mkdir -p "$work/corpus/$target"; done
  build/samples/kinds/make-kinds "$work/corpus/csx/kinds.csx"
  for sample in samples/bracket.csx samples/hull.csx samples/bearing.csx; do
    name=$(basename "$sample" .csx)
    convert="build/cli/csx convert --quiet --tolerance 100 --angle 90 $sample"
    cp "$sample" "$work/corpus/csx/"
    $convert "$work/corpus/iges/$name.igs"
    $convert "$work/corpus/iges/$name-solid.igs" --brep
    $convert "$work/corpus/obj/$name.obj"
    $convert "$work/corpus/obj/$name-nurbs.obj" --to obj-nurbs
    $convert "$work/corpus/stl/$name.stl"
  done
  mv "$work"/corpus/obj/*.mtl "$work/corpus/mtl/"
  printf 'solid\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\n%b' \
    'endloop\nendfacet\nendsolid\n' >"$work/corpus/stl/text.stl"
  printf 'x;y;z\n0;0;1\n1;0;2,5\n0;1;0\n1;1;3\n0,4;0,6;1\n' >"$work/corpus/points/five.csv"
}

./dev need clang libclang-rt-dev
./dev build cli/csx samples/kinds/make-kinds
[ -f $work/build.ninja ] ||
  CC=clang meson setup $work -Db_sanitize=address,undefined -Db_lundef=false -Doptimization=1 \
    -Ddebug=true -Dc_args=-fsanitize=fuzzer-no-link -Dauto_features=disabled
ninja -C $work tests/fuzz/fuzz
[ -d $work/corpus ] || make_seeds

export G_SLICE=always-malloc UBSAN_OPTIONS=halt_on_error=1:print_stacktrace=1
for target; do
  CSX_FUZZ_TARGET=$target $work/tests/fuzz/fuzz -max_total_time="$seconds" -timeout=60 \
    -rss_limit_mb=3000 -artifact_prefix="$work/$target-" "$work/corpus/$target"
done
