/* An overlay shows one aspect of the exact geometry. A new one takes a file in this folder, a line
 * in meson.build and one in overlay.c; the command line, the menu and the legend follow. */

#pragma once

#include "scene/drawing.h"
#include "scene/scene.h"

#define VIEW_MAX_KEYS 5

/* Okabe and Ito's colours, which people with any common colour blindness tell apart. */
#define VIEW_BLUE 0x0072b2ffu
#define VIEW_SKY 0x56b4e9ffu
#define VIEW_GREEN 0x009e73ffu
#define VIEW_ORANGE 0xe69f00ffu
#define VIEW_VERMILION 0xd55e00ffu
#define VIEW_PURPLE 0xcc79a7ffu
#define VIEW_INK 0x20242affu

/* A number that is shown as colour. */
typedef struct {
  const char *name, *label;
  int length_power; /* its unit is the model's to this power */
  gboolean is_signed;
  double least; /* on a model of size 1, a smaller range would show only noise */
  CsxQuantity quantity;
  gboolean (*on_curve) (const CsxCurveLocal *local, double *value); /* or NULL, for faces */
} ViewField;

/* What an overlay draws on, and for which item. */
typedef struct {
  ViewDrawing *drawing;
  const ViewItem *item;
  CsxParamSurface *surface; /* of a face, in the model's coordinates */
  CsxParamCurve *curve;     /* likewise */
  double spacing;           /* between glyphs */
  double share;             /* of a curve's length, for what moves along it */
} ViewCanvas;

typedef struct {
  const char *label;
  ViewColour colour;
} ViewKey;

typedef struct {
  const char *name, *label, *tooltip;
  ViewItemKind kinds; /* that it applies to */
  void (*draw) (const ViewCanvas *canvas);
  const ViewField *fields; /* to choose from */
  guint n_fields;
  gboolean paints_faces; /* only one such overlay shows at a time */
  gboolean moves;        /* depends on the canvas's share, and is drawn apart */
  gboolean sparse;       /* its glyphs have detail, and get more room */
  ViewKey keys[VIEW_MAX_KEYS];
} ViewOverlay;

extern const ViewOverlay view_trims, view_untrimmed, view_control_net, view_isolines,
    view_wireframe, view_normals, view_open_edges, view_network, view_gaussian, view_mean,
    view_k_min, view_k_max, view_first_form, view_second_form, view_curvature_lines, view_zebra,
    view_comb, view_curve_curvature, view_curve_torsion, view_frenet;

/* In the order of the menu; ends with NULL. */
extern const ViewOverlay *const view_overlays[];

typedef enum {
  VIEW_ON_FACES,
  VIEW_ON_CURVES,
  VIEW_N_CHANNELS
} ViewChannel;

/* Which overlays are shown, and how. */
typedef struct {
  guint32 shown; /* a bit for each index into view_overlays */
  gboolean selection_only;
  const ViewField *fields[VIEW_N_CHANNELS];
  double limits[VIEW_N_CHANNELS]; /* the end of each colour range, or 0 to suit the values */
  double share;
} ViewSettings;

const ViewOverlay *view_overlay_find (const char *name);
ViewChannel view_overlay_get_channel (const ViewOverlay *self);

gboolean view_settings_shows (const ViewSettings *self, const ViewOverlay *overlay);
/* Showing an overlay hides any other that colours the same things. */
void view_settings_show (ViewSettings *self, const ViewOverlay *overlay, gboolean shown);
/* Takes names such as "trims,first-form:E". */
gboolean view_settings_parse (ViewSettings *self, const char *names, GError **error);
/* The overlay that colours the faces or the curves, if any. */
const ViewOverlay *view_settings_get_painter (const ViewSettings *self, ViewChannel channel);
/* Whether coloured lines lie on the faces, whose own colours would then drown them. */
gboolean view_settings_draws_on_faces (const ViewSettings *self);

/* The geometry at places spread over the canvas's face, as CsxSurfaceLocal; those without a normal
 * are left out. */
GArray *view_canvas_spread (const ViewCanvas *self);
/* The room for a glyph: less than the spacing on a small face. */
double view_canvas_get_glyph_size (const ViewCanvas *self);
