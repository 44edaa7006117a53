#include "model/kinds.h"

#include <string.h>

/* A new kind defines `const CsxKind csx_NAME_kind` in its own file, and adds a line here. */
/* clang-format off */
#define FOR_EACH_KIND(X) \
  X (arc_length_curve) \
  X (beta_spline) \
  X (bezier_curve) \
  X (cardinal_spline) \
  X (cardioid) \
  X (catmull_rom) \
  X (circle) \
  X (composite_curve) \
  X (control_polygon) \
  X (curvature_plot) \
  X (curve_piece) \
  X (cycloid) \
  X (ellipse) \
  X (helix) \
  X (hermite_curve) \
  X (hodograph) \
  X (hyperbola) \
  X (kochanek_bartels) \
  X (lagrange_curve) \
  X (lemniscate) \
  X (line) \
  X (nurbs_curve) \
  X (offset_curve) \
  X (parabola) \
  X (polyline) \
  X (torsion_plot) \
  X (tractrix) \
  X (transformed_curve) \
  X (uniform_bspline) \
  X (bounded_region) \
  X (rect_region) \
  X (triangle_region) \
  X (triangulated_region) \
  X (bezier_surface) \
  X (bezier_triangle) \
  X (cone) \
  X (cylinder) \
  X (dms_spline) \
  X (ellipsoid) \
  X (extrusion) \
  X (hermite_surface) \
  X (interpolant) \
  X (lagrange_surface) \
  X (nurbs_surface) \
  X (offset_surface) \
  X (one_sheet_hyperboloid) \
  X (paraboloid) \
  X (plane) \
  X (revolution) \
  X (ruled_surface) \
  X (sphere) \
  X (surface_curve) \
  X (surface_derivative) \
  X (torus) \
  X (transformed_surface) \
  X (two_sheet_hyperboloid)
/* clang-format on */

#define DECLARE(name) extern const CsxKind csx_##name##_kind;
#define ADDRESS(name) &csx_##name##_kind,

FOR_EACH_KIND (DECLARE)

const CsxKind *const csx_kinds[] = { FOR_EACH_KIND (ADDRESS) NULL };

const CsxKind *
csx_kind_find (const char *name)
{
  const CsxKind *const *kind = csx_kinds;
  while (*kind && strcmp ((*kind)->name, name) != 0)
    kind++;
  return *kind;
}
