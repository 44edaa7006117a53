test_programs += {'findings': files('test-findings.c', 'targets.c')}

# Only clang can link this; run.sh asks for it by name.
executable('fuzz', 'libfuzzer.c', 'step-mutator.c', 'structure.c', 'targets.c',
  dependencies: csx_internal_dep,
  link_args: '-fsanitize=fuzzer',
  build_by_default: false,
)
