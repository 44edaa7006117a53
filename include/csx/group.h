#pragma once

#include <csx/node.h>
#include <csx/unit.h>

G_BEGIN_DECLS

#define CSX_TYPE_GROUP (csx_group_get_type ())
CSX_API
G_DECLARE_FINAL_TYPE (CsxGroup, csx_group, CSX, GROUP, CsxNode)

CSX_API CsxGroup *csx_group_new (void);
CSX_API void csx_group_add (CsxGroup *self, CsxNode *child);
CSX_API void csx_group_remove (CsxGroup *self, guint index);
CSX_API guint csx_group_get_n_children (CsxGroup *self);
CSX_API CsxNode *csx_group_get_child (CsxGroup *self, guint index);
CSX_API gboolean csx_group_get_solid (CsxGroup *self);
CSX_API void csx_group_set_solid (CsxGroup *self, gboolean solid);
CSX_API gboolean csx_group_get_void (CsxGroup *self);
CSX_API void csx_group_set_void (CsxGroup *self, gboolean is_void);
CSX_API CsxUnit csx_group_get_source_unit (CsxGroup *self);

G_END_DECLS
