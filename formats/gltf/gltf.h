#pragma once

#include "format.h"
#include "model/mesh-private.h"

/* One of the document's top-level arrays, as JSON text. */
typedef struct {
  GString *text;
  guint count;
} CsxGltfList;

typedef struct {
  CsxGltfList nodes, meshes, materials, accessors, views;
  GString *binary;
  GHashTable *material_numbers[2]; /* each plus one; for meshes without and with vertex colours */
  GHashTable *shapes;              /* by mesh */
  double scale;
  gboolean overflows;
  guint64 n_collapsed; /* triangles that single precision has left without area */
} CsxGltf;

/* json.c */

/* Appends an item and returns its number. */
guint csx_gltf_list_add (CsxGltfList *list, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Each appends a member and a comma; the first nothing for NULL. */
void csx_gltf_add_name (GString *json, const char *name);
void csx_gltf_add_numbers (GString *json, const char *key, const double *numbers, gsize count);

/* materials.c */

/* The number of a glTF material; NULL has one too. The colours of vertices multiply it, so for a
 * mesh that has them it is white. */
guint csx_gltf_get_material (CsxGltf *self, CsxMaterial *material, gboolean vertex_colours);
double csx_gltf_to_linear (double srgb);

/* meshes.c */

/* The number of a glTF mesh, or -1 if it has nothing to show. Its positions are relative to
 * @centre, which keeps single precision good far from the origin. A @shear, which no glTF node can
 * hold, is applied to the vertices. */
int csx_gltf_get_mesh (CsxGltf *self, CsxMesh *mesh, CsxMaterial *inherited,
                       const CsxTransform *shear, CsxVec3 *centre);
void csx_gltf_shape_free (gpointer data);
