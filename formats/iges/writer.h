#pragma once

#include "face-nurbs.h"
#include "format.h"
#include "iges/file.h"

/* Entities are written children first, so that each pointer is known when it is needed. */

/* The last six digits of a status number. */
typedef enum {
  CSX_IGES_ROOT = 0,
  CSX_IGES_DEFINITION = 200,
  CSX_IGES_CHILD = 10000,
  CSX_IGES_PROPERTY = 10300,
  CSX_IGES_UV_CHILD = 10500,
  CSX_IGES_MEMBER = 20000,
  CSX_IGES_CHILD_AND_MEMBER = 30000,
} CsxIgesStatus;

/* What the directory and the properties say of an entity. */
typedef struct {
  CsxIgesStatus status;
  gboolean hidden;
  int level;
  CsxMaterial *material;
  const char *name;
} CsxIgesStyle;

typedef struct {
  const CsxExport *export;
  CsxFitter fitter;
  GString *directory, *parameters;
  GString *record;   /* of the entity being written, in lines without ends */
  gsize width;       /* of those lines */
  GPtrArray *copies; /* of definitions, which must outlive `pointers` */
  guint n_entities, n_lines;
  GHashTable *pointers; /* of colours and subfigures, by material and node */
  double widest_gap;    /* within the faces so far */
  gboolean failed;      /* some geometry is not finite */
} CsxIgesWriter;

/* write-records.c. An entity is begun, given parameters and ended, with no other in between. */

typedef struct {
  int type, form, matrix, colour, name;
  CsxIgesStyle style;
} CsxIgesEntry;

CsxIgesEntry csx_iges_begin (CsxIgesWriter *self, int type, int form, const CsxIgesStyle *style);
void csx_iges_put_integer (CsxIgesWriter *self, gint64 value);
void csx_iges_put_reals (CsxIgesWriter *self, gconstpointer doubles, gsize count);
void csx_iges_put_string (CsxIgesWriter *self, const char *text);

/* Returns the entity's pointer. */
int csx_iges_end (CsxIgesWriter *self, const CsxIgesEntry *entry);

/* Writes a whole entity that has only integers. */
int csx_iges_write_list (CsxIgesWriter *self, int type, int form, const CsxIgesStyle *style,
                         const GArray *integers);
int csx_iges_write_matrix (CsxIgesWriter *self, const CsxTransform *matrix);
gboolean csx_iges_write_sections (CsxIgesWriter *self, GError **error);

/* The members of a group depend on whatever the group depends on. */
static inline CsxIgesStatus
csx_iges_member_status (const CsxIgesStyle *group)
{
  return group->status == CSX_IGES_CHILD || group->status == CSX_IGES_CHILD_AND_MEMBER
             ? CSX_IGES_CHILD_AND_MEMBER
             : CSX_IGES_MEMBER;
}

#define CSX_IGES_STATUS(value) (&(const CsxIgesStyle){ .status = CSX_IGES_##value })
#define csx_iges_put_integers(self, ...)                                                           \
  G_STMT_START                                                                                     \
  {                                                                                                \
    const gint64 list[] = { __VA_ARGS__ };                                                         \
    for (gsize at = 0; at < G_N_ELEMENTS (list); at++)                                             \
      csx_iges_put_integer (self, list[at]);                                                       \
  }                                                                                                \
  G_STMT_END
#define csx_iges_list_add(array, ...)                                                              \
  g_array_append_vals (array, (const int[]){ __VA_ARGS__ },                                        \
                       sizeof ((const int[]){ __VA_ARGS__ }) / sizeof (int))

static inline GArray *
csx_iges_list_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (int));
}

/* write-geometry.c */

/* Keeps the curve's shape and direction. In (u, v) it keeps its pace too, since readers expect that
 * to be the pace of the curve in space. */
int csx_iges_write_curve (CsxIgesWriter *self, CsxParamCurve *curve, const CsxIgesStyle *style);

/* Writes the surface of a tidy face, with its normal turned over if @flip, and gives the map from
 * the face's (u, v) to the entity's. */
int csx_iges_write_surface (CsxIgesWriter *self, const CsxFace *face, gboolean flip,
                            CsxTransform *uv_map);

/* write-faces.c */

int csx_iges_write_face (CsxIgesWriter *self, const CsxFace *face, const CsxIgesStyle *style);

/* A tidy solid: a group of faces, and of groups that are voids. */
int csx_iges_write_solid (CsxIgesWriter *self, CsxGroup *solid, const CsxIgesStyle *style);

/* write.c */

gboolean csx_iges_write (const CsxExport *export, GError **error);

/* The style of a node below one that has @above. */
CsxIgesStyle csx_iges_style_of (const CsxNode *node, const CsxIgesStyle *above,
                                CsxIgesStatus status);

int csx_iges_write_point (CsxIgesWriter *self, CsxVec3 position, const CsxIgesStyle *style);

/* Adds a group to @siblings, unless it has no members. */
void csx_iges_write_group (CsxIgesWriter *self, GArray *members, const CsxIgesStyle *style,
                           GArray *siblings);

/* write-mesh.c */

void csx_iges_write_mesh (CsxIgesWriter *self, CsxMesh *mesh, const CsxIgesStyle *style,
                          GArray *siblings);
