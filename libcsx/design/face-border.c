/* The names of a face's borders. */

#include "base/array.h"
#include "curves/curve-private.h"
#include "curves/line.h"
#include <csx/blend.h>

#include <csx/meta-curves.h>
#include <csx/tessellate.h>

static CsxParamCurve *
make_side (CsxParamRegion *region, CsxAxis fixed, gboolean upper)
{
  CsxRect bounds;
  csx_param_region_get_bounds (region, &bounds);
  const double value = csx_interval_lerp (csx_rect_get (&bounds, fixed), upper);
  const CsxVec2 from = csx_vec2_with (csx_vec2 (bounds.u.min, bounds.v.min), fixed, value);
  const CsxVec2 to = csx_vec2_with (csx_vec2 (bounds.u.max, bounds.v.max), fixed, value);
  return csx_line_new_in_plane (from, to);
}

/* The pieces lie between the joints at which the loop may have a corner. */
static CsxParamCurve *
find_piece (CsxParamCurve *loop, const char *text, GError **error)
{
  const CsxInterval domain = csx_curve_domain (loop);
  g_autoptr (GArray) joints = csx_joints_new ();
  csx_auto_array CsxDoubleArray ends = { 0 };
  csx_param_curve_get_joints (loop, joints);
  csx_array_push (&ends, domain.min);
  for (guint i = 0; i < joints->len; i++)
    if (csx_joint_at (joints, i)->continuity == 0)
      csx_array_push (&ends, csx_joint_at (joints, i)->t);
  csx_array_push (&ends, domain.max);

  guint64 number;
  if (g_ascii_string_to_unsigned (text, 10, 1, ends.len - 1, &number, NULL))
    return csx_curve_piece_new (loop, ends.at[number - 1], ends.at[number], NULL, error);
  csx_invalid (error, "there is no such piece; the loop has %u, counted from 1", ends.len - 1);
  return NULL;
}

/* @numbers holds that of the loop, and perhaps that of one of its pieces. */
static CsxParamCurve *
find_in_loops (CsxParamRegion *region, char **numbers, GError **error)
{
  g_autoptr (GPtrArray) loops = csx_param_region_get_borders (region);
  guint64 number;
  if (!numbers[0] || loops->len == 0 ||
      !g_ascii_string_to_unsigned (numbers[0], 10, 1, loops->len, &number, NULL)) {
    csx_invalid (error, "there is no such loop; the face has %u, counted from 1", loops->len);
    return NULL;
  }

  CsxParamCurve *loop = loops->pdata[number - 1];
  return numbers[1] ? find_piece (loop, numbers[1], error) : g_object_ref (loop);
}

/**
 * csx_face_find_border:
 * @self: a face
 * @name: `u0`, `u1`, `v0` or `v1` for a side of the rectangle round the face's region; `loop2` for
 *   the second border of csx_face_compute_region(); `loop2.3` for the third piece of that
 * @error: where to report that there is no such border
 *
 * Returns: (transfer full): the border as a curve in (u, v), or %NULL with @error set
 */
CsxParamCurve *
csx_face_find_border (CsxFace *self, const char *name, GError **error)
{
  g_return_val_if_fail (CSX_IS_FACE (self) && name != NULL, NULL);

  g_autoptr (CsxParamRegion) region = csx_face_compute_region (self);
  if (!region) {
    csx_invalid (error, "the face's loops enclose nothing");
    return NULL;
  }
  if (g_strv_contains ((const char *const[]){ "u0", "u1", "v0", "v1", NULL }, name))
    return make_side (region, name[0] == 'u' ? CSX_AXIS_U : CSX_AXIS_V, name[1] == '1');
  if (g_str_has_prefix (name, "loop")) {
    g_auto (GStrv) numbers = g_strsplit (name + strlen ("loop"), ".", 2);
    return find_in_loops (region, numbers, error);
  }
  csx_invalid (error, "there is no such edge; borders are u0, u1, v0, v1, loopN and loopN.K");
  return NULL;
}
