/* An overlay shows one aspect of the exact geometry. A new one takes a file in this folder, and its
 * name below, in overlay.c and in meson.build; the command line, the menu and the legend follow. */

#pragma once

#include "overlays/canvas.h"

#define VIEW_MAX_OVERLAYS 32 /* the settings have a bit for each */
#define VIEW_MAX_KEYS 5
#define VIEW_LEAST_CURVATURE 1e-2 /* see ViewField's least */

/* A number that is shown as colour. */
typedef struct {
  const char *name, *label;
  int length_power; /* its unit is the model's to this power */
  gboolean is_signed;
  double least; /* on a model of size 1, a smaller range would show only noise */
  CsxQuantity quantity;
  gboolean (*on_curve) (const CsxCurveLocal *local, double *value); /* or NULL, for faces */
} ViewField;

/* A line of the legend. */
typedef struct {
  const char *label;
  ViewColour colour;
} ViewKey;

typedef struct {
  const char *name, *label, *tooltip;
  const char *begins_section; /* a heading above it in the menu, or NULL */
  ViewItemKind kinds;         /* that it applies to */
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

const ViewOverlay *view_overlay_find (const char *name);
ViewChannel view_overlay_get_channel (const ViewOverlay *self);
