#pragma once

#include "base/array.h"
#include "model/mesh-private.h"
#include "model/report-private.h"
#include "obj/obj.h"
#include "obj/scanner.h"

typedef struct _CsxObjFreeForm CsxObjFreeForm;

/* Statements that are skipped for one reason. */
typedef struct {
  guint count, first_line;
} CsxObjTally;

typedef struct {
  const CsxInput *input;
  const CsxJob *job;
  CsxObjScanner scanner;
  CsxDecoder decoder;
  CsxModel *model;

  /* A NaN as x marks a bad position, or a missing colour. */
  CSX_ARRAY (CsxVec3) positions, colours, normals;
  CSX_ARRAY (CsxVec2) texcoords;
  CsxDoubleArray weights; /* like the colours, only up to the last position that has one */

  CSX_ARRAY (CsxCorner) corners;
  CsxIndexArray starts, lines; /* by element */
  CSX_ARRAY (CsxMeshPart) parts;
  GPtrArray *part_objects; /* the name of each part's object */
  gboolean part_is_open;

  char *object, *group; /* may be NULL */
  CsxMaterial *material;
  GHashTable *materials; /* by the whole line that names them */
  GHashTable *aliases; /* the same by names in folded case, with and without what follows a hash */
  GHashTable *undefined; /* those that no library has defined, with the line of their first use */
  GHashTable *folders;   /* the names in each, by their folded case */
  GHashTable *library_lines, *libraries; /* the `mtllib` statements met, and the paths read */
  CsxObjFreeForm *free_form;
  guint n_faults;
  guint bad_vertex_line; /* the first, or 0 */
  CsxObjTally unknown, too_short, extra_libraries, bad_vectors, bad_indices;
  CsxObjTally unused_statements, scaled_materials;
} CsxObjReader;

void csx_obj_tally (CsxObjTally *tally, guint line);

/* Reports a loss on a line; past some number of them, only counts it. */
void csx_obj_lose (CsxObjReader *self, guint line, const char *what);

/* Reads `v`, `v/vt`, `v//vn` or `v/vt/vn`. An index that cannot be right becomes CSX_NO_INDEX. */
gboolean csx_obj_read_corner (CsxObjReader *self, guint32 n_positions, CsxCorner *corner);

/* Brings colours that count to 255 or 65535 into the range from 0 to 1. FALSE if they do not. */
gboolean csx_obj_scale_colours (CsxVec3 *colours, gsize count);

/* find-mtl.c: follows an `mtllib` statement. */
void csx_obj_read_libraries (CsxObjReader *self);

/* read-mtl.c */
void csx_obj_read_library (CsxObjReader *self, const CsxInput *input);

/* The material of a `usemtl` statement; NULL if it names none. */
CsxMaterial *csx_obj_use_material (CsxObjReader *self);

/* read-free-form.c. FALSE if the statement is not one of its own. */
gboolean csx_obj_read_free_form (CsxObjReader *self);
void csx_obj_free_form_finish (CsxObjReader *self);

/* read-meshes.c: adds the elements to the model, as a mesh for each object. */
void csx_obj_build_meshes (CsxObjReader *self, gboolean keep_unused);
