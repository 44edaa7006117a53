#!/bin/sh
# coverage.sh TARGET...: the share of each layer's lines that the inputs of a run of run.sh reach.
set -eu
cd "$(dirname "$0")/../.."

work=build-coverage
./dev need clang libclang-rt-dev llvm
[ -f $work/build.ninja ] ||
  CC=clang meson setup $work -Db_lundef=false -Doptimization=0 -Dauto_features=disabled \
    -Dc_args='-fprofile-instr-generate -fcoverage-mapping' -Dc_link_args=-fprofile-instr-generate
ninja -C $work tests/fuzz/fuzz

for target; do
  CSX_FUZZ_TARGET=$target LLVM_PROFILE_FILE=$work/$target.raw $work/tests/fuzz/fuzz \
    "build-fuzz/corpus/$target"/* 2>"$work/$target.log"
  llvm-profdata merge -o "$work/$target.data" "$work/$target.raw"
  echo "== $target"
  llvm-cov export --format=lcov --summary-only -instr-profile="$work/$target.data" $work/tests/fuzz/fuzz |
    awk -F: '$1 == "SF" { layer = match($2, /(libcsx|formats)\/[^\/]*\//) ? substr($2, RSTART, RLENGTH) : "" }
      layer && $1 == "LF" { all[layer] += $2 } layer && $1 == "LH" { hit[layer] += $2 }
      END { for (l in all) if (hit[l]) printf "%-20s %3.0f%%\n", l, 100 * hit[l] / all[l] }' | sort
done
