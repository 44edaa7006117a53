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

  CSX_ARRAY (CsxVec3) positions, colours, normals; /* a bad position has a NaN as its x */
  CSX_ARRAY (CsxVec2) texcoords;
  CsxDoubleArray weights; /* like the colours, only up to the last position that has one */

  CSX_ARRAY (CsxCorner) corners;
  CsxIndexArray starts, lines; /* by element */
  CSX_ARRAY (CsxMeshPart) parts;
  GPtrArray *part_objects; /* the name of each part's object */
  gboolean part_is_open;

  char *object, *group; /* may be NULL */
  CsxMaterial *material;
  GHashTable *materials;                 /* by name */
  GHashTable *library_lines, *libraries; /* the `mtllib` statements met, and the paths read */
  CsxObjFreeForm *free_form;
  guint n_faults;
  guint bad_vertex_line; /* the first, or 0 */
  CsxObjTally unknown, too_short, extra_libraries;
} CsxObjReader;

void csx_obj_tally (CsxObjTally *tally, guint line);

/* Reports a loss on a line; past some number of them, only counts it. */
void csx_obj_lose (CsxObjReader *self, guint line, const char *what);

/* Reads `v`, `v/vt`, `v//vn` or `v/vt/vn`. An index that cannot be right becomes CSX_NO_INDEX. */
gboolean csx_obj_read_corner (CsxObjReader *self, guint32 n_positions, CsxCorner *corner);

/* read-mtl.c */
void csx_obj_read_libraries (CsxObjReader *self);
CsxMaterial *csx_obj_get_material (CsxObjReader *self, const char *name);

/* read-free-form.c. FALSE if the statement is not one of its own. */
gboolean csx_obj_read_free_form (CsxObjReader *self);
void csx_obj_free_form_finish (CsxObjReader *self);

/* read-meshes.c: adds the elements to the model, as a mesh for each object. */
void csx_obj_build_meshes (CsxObjReader *self, gboolean keep_unused);
