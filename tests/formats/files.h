#pragma once

#include "../meshing/mesh-facts.h"
#include "scratch.h"

const char *scratch_with (const char *name, const char *content);
const char *source_file (const char *name);
char *read_file (const char *path);

/* The tests' small files cover every entity, so the fuzzer starts from them. */
void keep_as_seed (const char *text, const char *format);

/* These fail the test unless the call succeeds. @report may be NULL. */
CsxModel *load_text (const char *text, CsxReport *report);
CsxModel *load_file (const char *path);
const char *save_as (CsxModel *model, const char *name, const char *format, CsxOptions *options);

/* As csx_model_measure() finds it. */
double get_area (CsxModel *model);
double get_volume (CsxModel *model);
void assert_bounds (CsxModel *model, CsxVec3 min, CsxVec3 max);

/* Fails the test unless a note of @kind holds @words. */
void assert_noted (CsxReport *report, CsxNoteKind kind, const char *words);

/* Skips the test, and returns TRUE, unless @program is installed. */
gboolean lacks_program (const char *program);

/* Fails the test unless loading fails with a message that holds @words. */
void assert_refused (const char *data, gssize size, const char *format, const char *words);

/* Runs a shell command in the scratch folder, with csx on the path, $S as the samples and $B as the
 * build folder. Fails the test on another exit code, and returns all that it printed. */
char *run_shell (int expected, const char *command);

/* Likewise, and fails the test unless it printed @words. */
void expect (int code, const char *command, const char *words);

#define TRIANGLE_OBJ "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"

/* Of volume 1, and to be placed in a .csx file. */
#define TETRAHEDRON_XML(attributes)                                                                \
  "<mesh " attributes "><positions>0 0 0 1 0 0 0 2 0 0 0 3</positions><polygons><positions>"       \
  "0 2 1 0 1 3 1 2 3 0 3 2</positions></polygons></mesh>"

/* Leaf number @index, counted from 0; its node is NULL past the last. */
CsxLeaf get_leaf (CsxModel *model, guint index);

/* Lays out an IGES file in millimetres, from one string for each entity; the entity at index i has
 * the pointer 2i + 1. A string is a record, perhaps after settings and a bar, as in
 * "form=1 matrix=3 colour=-5 level=2 status=1000000|110,0,0,0,1,0,0". */
char *make_iges (const char *const *entities);
#define IGES(...) ((const char *const[]){ __VA_ARGS__, NULL })
