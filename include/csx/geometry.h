#pragma once

#include <csx/macros.h>

G_BEGIN_DECLS

#define CSX_TYPE_GEOMETRY (csx_geometry_get_type ())
CSX_API
G_DECLARE_DERIVABLE_TYPE (CsxGeometry, csx_geometry, CSX, GEOMETRY, GObject)

/**
 * CsxGeometryClass:
 * @parent_class: the parent class
 * @get_revision: a number that grows with each change of shape. A kind that wraps other geometry
 *   chains up and adds their revisions
 *
 * What curves, regions and surfaces have in common. Reading them is thread-safe. Changing one
 * needs exclusive access to it and to whatever wraps it.
 */
struct _CsxGeometryClass {
  GObjectClass parent_class;

  guint (*get_revision) (CsxGeometry *self);

  /*< private >*/
  gpointer padding[4];
};

CSX_API const char *csx_geometry_get_kind_name (CsxGeometry *self);
CSX_API guint csx_geometry_get_revision (CsxGeometry *self);
CSX_API void csx_geometry_changed (CsxGeometry *self);

G_END_DECLS
