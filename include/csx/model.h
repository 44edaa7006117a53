#pragma once

#include <csx/group.h>
#include <csx/transform.h>
#include <csx/unit.h>

G_BEGIN_DECLS

/**
 * CsxLeaf:
 * @node: a face, a wire, a point or a mesh
 * @transform: from the node's coordinates to the model's
 * @material: (nullable): what an instance overrides it with; else its own material, or else that
 *   of the nearest node above it
 * @name: (nullable): its own name, or else that of the nearest node above it
 * @hidden: whether it, or a node above it, is hidden
 *
 * One occurrence of a leaf in a model. Only the library allocates these, so fields may be added.
 */
typedef struct {
  CsxNode *node;
  CsxTransform transform;
  CsxMaterial *material;
  const char *name;
  gboolean hidden;
} CsxLeaf;

/**
 * CsxLeafFunc:
 * @leaf: an occurrence of a leaf, valid during the call
 * @user_data: (closure): the caller's data
 *
 * Returns: %TRUE to go on, %FALSE to stop
 */
typedef gboolean (*CsxLeafFunc) (const CsxLeaf *leaf, gpointer user_data);

#define CSX_TYPE_MODEL (csx_model_get_type ())
CSX_API
G_DECLARE_FINAL_TYPE (CsxModel, csx_model, CSX, MODEL, GObject)

CSX_API CsxModel *csx_model_new (CsxUnit unit);
CSX_API CsxGroup *csx_model_get_root (CsxModel *self);
CSX_API CsxUnit csx_model_get_unit (CsxModel *self);

CSX_API const char *csx_model_get_format (CsxModel *self);
CSX_API gboolean csx_model_walk (CsxModel *self, CsxLeafFunc func, gpointer user_data);

G_END_DECLS
