/* The names of a face's borders. */

#include "curves/curve-private.h"
#include "curves/line.h"
#include "design/rims.h"

#include <csx/blend.h>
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

/* Each border keeps its number for its first rim; further rims follow the last border. */
static GPtrArray *
list_loops (const GPtrArray *borders, CsxParamSurface *surface)
{
  GPtrArray *loops = g_ptr_array_new_with_free_func (g_object_unref);

  for (guint i = 0; i < borders->len; i++) {
    g_autoptr (GPtrArray) rims = csx_border_list_rims (borders->pdata[i], surface);

    g_ptr_array_insert (loops, (int) i,
                        g_object_ref (rims->len ? rims->pdata[0] : borders->pdata[i]));
    for (guint k = 1; k < rims->len; k++)
      g_ptr_array_add (loops, g_object_ref (rims->pdata[k]));
  }
  return loops;
}

static CsxParamCurve *
choose (const GPtrArray *curves, const char *text, const char *noun, const char *owner,
        GError **error)
{
  guint64 number;

  if (text && curves->len && g_ascii_string_to_unsigned (text, 10, 1, curves->len, &number, NULL))
    return g_object_ref (curves->pdata[number - 1]);
  csx_invalid (error, "there is no such %s; the %s has %u, counted from 1", noun, owner,
               curves->len);
  return NULL;
}

/* @numbers holds that of the loop, and perhaps that of one of its pieces. */
static CsxParamCurve *
find_in_loops (CsxFace *face, CsxParamRegion *region, char **numbers, GError **error)
{
  g_autoptr (GPtrArray) borders = csx_param_region_get_borders (region);

  if (!numbers[0] || !numbers[1]) {
    g_autoptr (GPtrArray) loops = list_loops (borders, csx_face_get_surface (face));
    return choose (loops, numbers[0], "loop", "face", error);
  }

  g_autoptr (CsxParamCurve) border = choose (borders, numbers[0], "loop", "face", error);
  g_autoptr (GPtrArray) pieces = border ? csx_border_list_pieces (border) : NULL;
  return pieces ? choose (pieces, numbers[1], "piece", "loop", error) : NULL;
}

/**
 * csx_face_find_border:
 * @self: a face
 * @name: `u0`, `u1`, `v0` or `v1` for a side of the rectangle round the face's region; `loop2` for
 *   the second border of csx_face_compute_region(); `loop2.3` for the third piece of that
 * @error: where to report that there is no such border
 *
 * A whole loop leaves out seams. So a tube has two, one for each rim; the second gets the number
 * after that of the last border. Pieces are those of the region's border, seams included.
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
    return find_in_loops (self, region, numbers, error);
  }
  csx_invalid (error, "there is no such edge; borders are u0, u1, v0, v1, loopN and loopN.K");
  return NULL;
}
