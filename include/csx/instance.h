#pragma once

#include <csx/node.h>
#include <csx/transform.h>

G_BEGIN_DECLS

#define CSX_TYPE_INSTANCE (csx_instance_get_type ())
CSX_API
G_DECLARE_FINAL_TYPE (CsxInstance, csx_instance, CSX, INSTANCE, CsxNode)

CSX_API CsxInstance *csx_instance_new (CsxNode *definition, const CsxTransform *transform);
CSX_API CsxNode *csx_instance_get_definition (CsxInstance *self);
CSX_API const CsxTransform *csx_instance_get_transform (CsxInstance *self);
CSX_API void csx_instance_override_material (CsxInstance *self, CsxNode *const *path, gsize n_nodes,
                                             CsxMaterial *material);
CSX_API guint csx_instance_get_n_overrides (CsxInstance *self);
CSX_API CsxNode *const *csx_instance_get_override (CsxInstance *self, guint index,
                                                   CsxMaterial **material, gsize *n_nodes);

G_END_DECLS
