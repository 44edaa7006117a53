#include "scene/layout.h"

#include "base/text.h"

CsxVec3
view_layout_get_axis (guint axis)
{
  return csx_vec3 (axis == 0, -(axis == 1), axis == 2);
}

gboolean
view_layout_parse_plane (ViewLayout *self, const char *text)
{
  const char letter = g_ascii_tolower (text[0]);
  g_auto (GStrv) words = g_strsplit (text, ":", -1);
  CsxVec3 point, normal;

  if (letter >= 'x' && letter <= 'z' && text[1] == '=') {
    if (!view_parse_number (text + 2, &point.x))
      return FALSE;
    point.y = point.z = point.x;
    normal = view_layout_get_axis (letter - 'x');
  } else if (g_strv_length (words) != 2 || !view_parse_vector (words[0], &point) ||
             !view_parse_vector (words[1], &normal))
    return FALSE;

  self->normal = csx_vec3_normalize (normal);
  self->level = csx_vec3_dot (self->normal, point);
  self->is_cut = csx_vec3_length (self->normal) > 0 && isfinite (self->level);
  return self->is_cut;
}

gboolean
view_layout_equal (const ViewLayout *self, const ViewLayout *other)
{
  return self->explosion == other->explosion && self->is_cut == other->is_cut &&
         self->level == other->level && csx_vec3_distance (self->normal, other->normal) == 0;
}

CsxInterval
view_box_get_range (const CsxBox *box, CsxVec3 direction)
{
  CsxInterval range = { INFINITY, -INFINITY };

  for (guint i = 0; i < 8 && !csx_box_is_empty (box); i++)
    csx_interval_add (&range, csx_vec3_dot (view_box_get_corner (box, i), direction));
  return range;
}
