#pragma once

#include <csx/material.h>

G_BEGIN_DECLS

#define CSX_TYPE_NODE (csx_node_get_type ())
#define CSX_NODE(object) (G_TYPE_CHECK_INSTANCE_CAST ((object), CSX_TYPE_NODE, CsxNode))
#define CSX_IS_NODE(object) (G_TYPE_CHECK_INSTANCE_TYPE ((object), CSX_TYPE_NODE))

/**
 * CsxNode:
 *
 * A member of a model's tree: a group, an instance, or a leaf (face, wire, point or mesh).
 * A node does not know its parents, and may have several. Only the library derives from it.
 */
typedef struct _CsxNode CsxNode;
typedef struct {
  GObjectClass parent_class;
} CsxNodeClass;

CSX_API GType csx_node_get_type (void);
CSX_API const char *csx_node_get_name (CsxNode *self);
CSX_API void csx_node_set_name (CsxNode *self, const char *name);
CSX_API CsxMaterial *csx_node_get_material (CsxNode *self);
CSX_API void csx_node_set_material (CsxNode *self, CsxMaterial *material);
CSX_API gboolean csx_node_get_hidden (CsxNode *self);
CSX_API void csx_node_set_hidden (CsxNode *self, gboolean hidden);
CSX_API int csx_node_get_level (CsxNode *self);
CSX_API void csx_node_set_level (CsxNode *self, int level);
CSX_API char *csx_node_describe (CsxNode *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CsxNode, g_object_unref)

G_END_DECLS
