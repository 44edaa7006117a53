#pragma once

#include <csx/csx.h>

typedef guint32 ViewColour; /* 0xRRGGBBAA */

/* Okabe and Ito's colours, which people with any common colour blindness tell apart. */
#define VIEW_BLUE 0x0072b2ffu
#define VIEW_SKY 0x56b4e9ffu
#define VIEW_GREEN 0x009e73ffu
#define VIEW_ORANGE 0xe69f00ffu
#define VIEW_VERMILION 0xd55e00ffu
#define VIEW_PURPLE 0xcc79a7ffu
#define VIEW_INK 0x20242affu
#define VIEW_MAGENTA 0xe0117fffu /* not theirs: for leaks, which must stand out from all */

#define VIEW_ACCENT 0x3584e4ffu /* of what is selected */
#define VIEW_WHITE 0xffffffffu
#define VIEW_GREY 0x888888ffu

ViewColour view_colour_from_vector (CsxVec3 rgb, double opacity);
CsxVec3 view_colour_to_vector (ViewColour colour);
double view_colour_get_opacity (ViewColour colour);
ViewColour view_colour_with_opacity (ViewColour colour, double opacity);

/* The colours of the light or the dark style. */
ViewColour view_get_background (gboolean dark);
ViewColour view_get_foreground (gboolean dark);
/* For x, y or z, by index. */
ViewColour view_get_axis_colour (guint axis);
