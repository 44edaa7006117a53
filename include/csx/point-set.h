#pragma once

#include <csx/vec.h>

G_BEGIN_DECLS

#define CSX_TYPE_POINT_SET (csx_point_set_get_type ())
CSX_API
G_DECLARE_FINAL_TYPE (CsxPointSet, csx_point_set, CSX, POINT_SET, GObject)

CSX_API CsxPointSet *csx_point_set_new (const CsxVec3 *points, gsize n_points);
CSX_API CsxPointSet *csx_point_set_load (const char *path, guint dimensions, const char *columns,
                                         GError **error);
CSX_API CsxPointSet *csx_point_set_load_bytes (GBytes *bytes, guint dimensions, const char *columns,
                                               GError **error);
CSX_API const CsxVec3 *csx_point_set_get_points (CsxPointSet *self, gsize *n_points);

G_END_DECLS
