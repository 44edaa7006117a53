/* Blend surfaces: the options, the order of work and the result. */

#include "design/blend-net.h"

/* The default tolerance, as a share of the diagonal of the box round both edges. */
#define USUAL_TOLERANCE 1e-5

/* Slanted cross derivatives are taken if they lower the energy to this share. */
#define CLEARLY_FAIRER 0.8

struct _CsxBlendOptions {
  GObject parent_instance;
  guint continuity;
  double fullness, tolerance;
};

struct _CsxBlend {
  GObject parent_instance;
  CsxFace *face;
  CsxBlendMiss miss;
  double energy;
  gboolean has_fold;
};

G_DEFINE_FINAL_TYPE (CsxBlendOptions, csx_blend_options, G_TYPE_OBJECT)
G_DEFINE_FINAL_TYPE (CsxBlend, csx_blend, G_TYPE_OBJECT)

static void
csx_blend_options_class_init (CsxBlendOptionsClass *klass)
{
}

static void
csx_blend_options_init (CsxBlendOptions *self)
{
  self->continuity = 1;
  self->fullness = 1;
}

/**
 * csx_blend_options_new:
 *
 * Returns: (transfer full): the default options for csx_blend_new()
 */
CsxBlendOptions *
csx_blend_options_new (void)
{
  return g_object_new (CSX_TYPE_BLEND_OPTIONS, NULL);
}

/**
 * csx_blend_options_set_continuity:
 * @self: options
 * @continuity: 1, the default, to match the faces' normals; 2 to match their curvature too
 */
void
csx_blend_options_set_continuity (CsxBlendOptions *self, guint continuity)
{
  g_return_if_fail (CSX_IS_BLEND_OPTIONS (self) && (continuity == 1 || continuity == 2));

  self->continuity = continuity;
}

/**
 * csx_blend_options_get_continuity:
 * @self: options
 *
 * Returns: 1 for G1, or 2 for G2
 */
guint
csx_blend_options_get_continuity (CsxBlendOptions *self)
{
  g_return_val_if_fail (CSX_IS_BLEND_OPTIONS (self), 0);

  return self->continuity;
}

/**
 * csx_blend_options_set_fullness:
 * @self: options
 * @fullness: a positive factor on the cross derivatives; by default 1
 *
 * A fuller blend follows the faces for longer before it turns.
 */
void
csx_blend_options_set_fullness (CsxBlendOptions *self, double fullness)
{
  g_return_if_fail (CSX_IS_BLEND_OPTIONS (self) && fullness > 0 && isfinite (fullness));

  self->fullness = fullness;
}

/**
 * csx_blend_options_get_fullness:
 * @self: options
 *
 * Returns: the fullness
 */
double
csx_blend_options_get_fullness (CsxBlendOptions *self)
{
  g_return_val_if_fail (CSX_IS_BLEND_OPTIONS (self), 0);

  return self->fullness;
}

/**
 * csx_blend_options_set_tolerance:
 * @self: options
 * @tolerance: the widest gap to either edge; or 0, the default, for 1/100,000 of the diagonal of
 *   the box round both
 */
void
csx_blend_options_set_tolerance (CsxBlendOptions *self, double tolerance)
{
  g_return_if_fail (CSX_IS_BLEND_OPTIONS (self) && tolerance >= 0 && isfinite (tolerance));

  self->tolerance = tolerance;
}

/**
 * csx_blend_options_get_tolerance:
 * @self: options
 *
 * Returns: the tolerance, or 0 for the default
 */
double
csx_blend_options_get_tolerance (CsxBlendOptions *self)
{
  g_return_val_if_fail (CSX_IS_BLEND_OPTIONS (self), 0);

  return self->tolerance;
}

static void
finalize (GObject *object)
{
  g_clear_object (&CSX_BLEND (object)->face);
  G_OBJECT_CLASS (csx_blend_parent_class)->finalize (object);
}

static void
csx_blend_class_init (CsxBlendClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = finalize;
}

static void
csx_blend_init (CsxBlend *self)
{
}

static CsxBlend *
blend_rails (const CsxRails *rails, const CsxBlendOptions *options, GCancellable *cancellable,
             GError **error)
{
  g_autoptr (CsxBlend) self = g_object_new (CSX_TYPE_BLEND, NULL);
  g_auto (CsxBlendNet) net = { 0 };
  const double tolerance = options->tolerance > 0
                               ? options->tolerance
                               : USUAL_TOLERANCE * csx_box_diagonal (&rails->box);
  if (!csx_blend_net_fit (&net, rails, options->continuity, tolerance, &self->miss, cancellable,
                          error) ||
      !csx_blend_net_fair (&net, cancellable, error))
    return NULL;

  g_autoptr (CsxParamSurface) surface = csx_blend_net_to_surface (&net, error);
  if (!surface)
    return NULL;
  self->energy = csx_blend_net_measure (&net, net.points.at);
  self->has_fold = csx_blend_net_has_fold (&net);
  self->face = csx_face_new (surface, NULL);
  csx_face_set_reversed (self->face, rails->rails[0].edge->reversed != (rails->rails[0].side < 0));
  csx_node_set_name (CSX_NODE (self->face), "blend");
  return g_steal_pointer (&self);
}

static gboolean
is_fairer (const CsxBlend *self, const CsxBlend *other)
{
  return self->has_fold != other->has_fold ? other->has_fold
                                           : self->energy < CLEARLY_FAIRER * other->energy;
}

/**
 * csx_blend_new:
 * @start: the edge at v = 0, whose direction u follows
 * @end: the edge at v = 1
 * @options: (nullable): options, or %NULL for the defaults
 * @cancellable: (nullable): stops the work
 * @error: where to report failure
 *
 * Computes a fair B-spline surface on [0, 1] × [0, 1] that joins two faces smoothly. It fails with
 * %CSX_ERROR_INVALID if the edges touch or only one is closed, and with %CSX_ERROR_LIMIT if the
 * tolerance is out of reach.
 *
 * Returns: (transfer full): the result, or %NULL with @error set
 */
CsxBlend *
csx_blend_new (CsxBlendEdge *start, CsxBlendEdge *end, CsxBlendOptions *options,
               GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail (CSX_IS_BLEND_EDGE (start) && CSX_IS_BLEND_EDGE (end), NULL);
  g_return_val_if_fail (options == NULL || CSX_IS_BLEND_OPTIONS (options), NULL);

  g_autoptr (CsxBlendOptions) chosen = options ? g_object_ref (options) : csx_blend_options_new ();
  CsxRails rails;
  if (!csx_rails_init (&rails, start, end, chosen->fullness, error))
    return NULL;
  g_autoptr (CsxBlend) square = blend_rails (&rails, chosen, cancellable, error);
  if (!square || !csx_rails_bend_tightly (&rails))
    return g_steal_pointer (&square);

  /* Lines that leave an edge at right angles cross each other inside a tight bend. */
  rails.spread = TRUE;
  g_autoptr (CsxBlend) slanted = blend_rails (&rails, chosen, cancellable, NULL);
  if (g_cancellable_set_error_if_cancelled (cancellable, error))
    return NULL;
  return g_object_ref (slanted && is_fairer (slanted, square) ? slanted : square);
}

/**
 * csx_blend_get_face:
 * @self: a blend
 *
 * Returns: (transfer none): a face on a `CsxNurbsSurface`, whose front continues that of the start
 */
CsxFace *
csx_blend_get_face (CsxBlend *self)
{
  g_return_val_if_fail (CSX_IS_BLEND (self), NULL);

  return self->face;
}

/**
 * csx_blend_get_gap:
 * @self: a blend
 *
 * Returns: the greatest distance that was found between the blend and its edges
 */
double
csx_blend_get_gap (CsxBlend *self)
{
  g_return_val_if_fail (CSX_IS_BLEND (self), 0);

  return self->miss.gap;
}

/**
 * csx_blend_get_angle:
 * @self: a blend
 *
 * Returns: the greatest angle that was found between its normals and the faces', in degrees
 */
double
csx_blend_get_angle (CsxBlend *self)
{
  g_return_val_if_fail (CSX_IS_BLEND (self), 0);

  return self->miss.angle;
}

/**
 * csx_blend_get_energy:
 * @self: a blend
 *
 * Returns: the integral of k1² + k2² over its area, which has no unit
 */
double
csx_blend_get_energy (CsxBlend *self)
{
  g_return_val_if_fail (CSX_IS_BLEND (self), 0);

  return self->energy;
}

/**
 * csx_blend_has_fold:
 * @self: a blend
 *
 * Returns: whether it was found to fold over itself, which a lower fullness may mend
 */
gboolean
csx_blend_has_fold (CsxBlend *self)
{
  g_return_val_if_fail (CSX_IS_BLEND (self), FALSE);

  return self->has_fold;
}
