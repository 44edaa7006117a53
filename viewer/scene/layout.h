/* How the model is opened up: its parts drawn apart, and then all on one side of a plane cut off.
 */

#pragma once

#include <csx/csx.h>

typedef struct {
  double explosion; /* from 0 to 1 */
  gboolean is_cut;
  CsxVec3 normal; /* of unit length, toward what is cut off */
  double level;   /* the plane's distance from the origin, along that */
} ViewLayout;

/* Takes "z=5" or "X,Y,Z:NX,NY,NZ", as `csx section` does. */
gboolean view_layout_parse_plane (ViewLayout *self, const char *text);
/* The normal for a plane across x, y or z, by index. It faces the isometric view. */
CsxVec3 view_layout_get_axis (guint axis);
gboolean view_layout_equal (const ViewLayout *self, const ViewLayout *other);

/* How far a point lies beyond the plane. */
static inline double
view_layout_get_height (const ViewLayout *self, CsxVec3 point)
{
  return csx_vec3_dot (self->normal, point) - self->level;
}

/* Its bits choose the greater x, y and z. */
static inline CsxVec3
view_box_get_corner (const CsxBox *box, guint corner)
{
  return csx_vec3 ((corner & 1 ? box->max : box->min).x, (corner & 2 ? box->max : box->min).y,
                   (corner & 4 ? box->max : box->min).z);
}

/* The range of a box along a direction. */
CsxInterval view_box_get_range (const CsxBox *box, CsxVec3 direction);
