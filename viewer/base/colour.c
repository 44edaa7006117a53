#include "base/colour.h"

static guint32
to_byte (double share)
{
  return (guint32) (CLAMP (share, 0, 1) * 255 + 0.5);
}

ViewColour
view_colour_from_vector (CsxVec3 rgb, double opacity)
{
  return to_byte (rgb.x) << 24 | to_byte (rgb.y) << 16 | to_byte (rgb.z) << 8 | to_byte (opacity);
}

CsxVec3
view_colour_to_vector (ViewColour colour)
{
  return csx_vec3_scale (csx_vec3 (colour >> 24, (colour >> 16) & 0xff, (colour >> 8) & 0xff),
                         1 / 255.0);
}

double
view_colour_get_opacity (ViewColour colour)
{
  return (colour & 0xff) / 255.0;
}

ViewColour
view_colour_with_opacity (ViewColour colour, double opacity)
{
  return (colour & ~0xffu) | to_byte (opacity);
}

ViewColour
view_get_background (gboolean dark)
{
  return dark ? 0x24272cff : 0xfafafbff;
}

ViewColour
view_get_foreground (gboolean dark)
{
  return dark ? 0xeeeeecff : 0x2e3436ff;
}

ViewColour
view_get_axis_colour (guint axis)
{
  static const ViewColour colours[] = { 0xe0533cff, 0x26a269ff, 0x1c5fb8ff };
  return colours[axis];
}
