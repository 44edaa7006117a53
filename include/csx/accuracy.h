#pragma once

#include <csx/macros.h>

G_BEGIN_DECLS

#define CSX_TYPE_ACCURACY (csx_accuracy_get_type ())

/**
 * CsxAccuracy:
 *
 * How closely a polyline or a mesh must follow the exact shape.
 */
typedef struct _CsxAccuracy CsxAccuracy;

CSX_API GType csx_accuracy_get_type (void);
CSX_API CsxAccuracy *csx_accuracy_new (double tolerance);
CSX_API CsxAccuracy *csx_accuracy_copy (const CsxAccuracy *self);
CSX_API void csx_accuracy_free (CsxAccuracy *self);
CSX_API double csx_accuracy_get_tolerance (const CsxAccuracy *self);

CSX_API void csx_accuracy_set_angle (CsxAccuracy *self, double degrees);
CSX_API double csx_accuracy_get_angle (const CsxAccuracy *self);
CSX_API void csx_accuracy_set_longest_edge (CsxAccuracy *self, double length);
CSX_API double csx_accuracy_get_longest_edge (const CsxAccuracy *self);
CSX_API void csx_accuracy_set_edge_length (CsxAccuracy *self, double length);
CSX_API double csx_accuracy_get_edge_length (const CsxAccuracy *self);
CSX_API void csx_accuracy_set_segments (CsxAccuracy *self, guint count);
CSX_API guint csx_accuracy_get_segments (const CsxAccuracy *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CsxAccuracy, csx_accuracy_free)

G_END_DECLS
