# What a release promises to the programs and files that depend on it.

test_programs += {'interface': files('test-interface.c'), 'promises': files('test-promises.c')}
