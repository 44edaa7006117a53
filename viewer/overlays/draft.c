#include "overlays/settings.h"

#define USUAL_LIMIT 6 /* degrees: moulders ask for 0.5 to 5 */

static gboolean
measure (const ViewCanvas *canvas, const ViewPlace *place, double *value)
{
  const double rise = csx_vec3_dot (place->normal, canvas->subject->settings->pull);

  *value = asin (CLAMP (rise, -1, 1)) * 180 / G_PI;
  return csx_vec3_length (place->normal) > 0;
}

static void
survey (const ViewSubject *subject, ViewDrawing *drawing, ViewFinding *finding)
{
  const ViewUnits units = view_subject_get_units (subject);
  const CsxVec3 pull = subject->settings->pull;
  g_autofree char *x = view_units_format_bare (&units, pull.x, 0, 3),
                  *y = view_units_format_bare (&units, pull.y, 0, 3),
                  *z = view_units_format_bare (&units, pull.z, 0, 3);

  finding->summary = g_strdup_printf ("pull along %s, %s, %s", x, y, z);
}

static const ViewField field = {
  .name = "draft",
  .label = "Draft angle",
  .ramp = VIEW_RAMP_SIGNED,
  .usual_limit = USUAL_LIMIT,
  .on_face = measure,
  .needs_normal = TRUE,
};

const ViewOverlay view_draft = {
  .name = "draft",
  .label = "Draft angle",
  .tooltip = "Red faces look along the pull, blue ones against it; grey walls have no draft",
  .kinds = VIEW_FACE | VIEW_MESH,
  .survey = survey,
  .fields = &field,
  .n_fields = 1,
};
