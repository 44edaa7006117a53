/* An overlay shows one aspect of the exact geometry. A new one takes a file in this folder, and its
 * name below, in overlay.c and in meson.build; the command line, the menu and the legend follow. */

#pragma once

#include "overlays/canvas.h"

#define VIEW_MAX_OVERLAYS 32 /* the settings have a bit for each */
#define VIEW_MAX_KEYS 5
#define VIEW_LEAST_CURVATURE 1e-2 /* see ViewField's least */

typedef enum {
  VIEW_RAMP_RISING, /* from zero */
  VIEW_RAMP_SIGNED,
  VIEW_RAMP_ALARM, /* from zero, where it is worst */
  VIEW_N_RAMPS
} ViewRamp;

/* On the canvas's item. Only a face has (u, v). */
typedef struct {
  CsxVec3 point, normal;
  CsxVec2 uv;
} ViewPlace;

/* A number that is shown as colour: by default a quantity of a surface. */
typedef struct {
  const char *name, *label;
  int length_power; /* its unit is the model's to this power; or with 0, degrees */
  ViewRamp ramp;
  double least;       /* on a model of size 1, a smaller range would show only noise */
  double usual_limit; /* or 0 to suit the values */
  CsxQuantity quantity;
  gboolean (*on_face) (const ViewCanvas *canvas, const ViewPlace *place, double *value);
  gboolean (*on_curve) (const CsxCurveLocal *local, double *value);
  gboolean needs_normal; /* so on a mesh it is found for each triangle */
  gboolean is_of_body;   /* a length within a body: slow to find, and unsure on an edge */
} ViewField;

/* A line of the legend. */
typedef struct {
  const char *label;
  ViewColour colour;
} ViewKey;

typedef struct {
  const char *name, *label, *tooltip;
  const char *begins_section;               /* a heading above it in the menu, or NULL */
  ViewItemKind kinds;                       /* that it applies to */
  gboolean (*suits) (const ViewItem *item); /* NULL if all of those kinds do */
  /* Looks at all that is covered, before anything is drawn. The drawing takes its labels. */
  void (*survey) (const ViewSubject *subject, ViewDrawing *drawing, ViewFinding *finding);
  void (*draw) (const ViewCanvas *canvas);
  const ViewField *fields; /* to choose from */
  guint n_fields;
  gboolean paints_faces; /* only one such overlay shows at a time */
  gboolean moves;        /* depends on the settings' share, and is drawn apart */
  gboolean sparse;       /* its glyphs have detail, and get more room */
  ViewKey keys[VIEW_MAX_KEYS];
} ViewOverlay;

extern const ViewOverlay view_trims, view_untrimmed, view_control_net, view_isolines,
    view_wireframe, view_normals, view_open_edges, view_network, view_gaussian, view_mean,
    view_k_min, view_k_max, view_first_form, view_second_form, view_curvature_lines, view_zebra,
    view_comb, view_curve_curvature, view_curve_torsion, view_frenet, view_continuity, view_draft,
    view_thickness, view_least_radius, view_deviation;

/* In the order of the menu; ends with NULL. */
extern const ViewOverlay *const view_overlays[];

typedef enum {
  VIEW_ON_FACES,
  VIEW_ON_CURVES,
  VIEW_N_CHANNELS
} ViewChannel;

const ViewOverlay *view_overlay_find (const char *name);
ViewChannel view_overlay_get_channel (const ViewOverlay *self);
guint view_overlay_get_index (const ViewOverlay *self);
gboolean view_overlay_suits (const ViewOverlay *self, const ViewItem *item);

/* The value of a field for faces at a place, if it has one there. */
gboolean view_field_measure (const ViewField *self, const ViewCanvas *canvas,
                             const ViewPlace *place, double *value);
/* With its unit. */
char *view_field_format (const ViewField *self, const ViewUnits *units, double value);

/* Draws a curve's comb with the scale that the overlay has found. */
void view_draw_comb (ViewDrawing *drawing, CsxParamCurve *curve, double scale);
