/* Places the section plane, and keeps its exact curves up to it. The caps need no job. */

#include "document/document-private.h"
#include "measure/element.h"
#include "picture/markers.h"

#define TIE 1e-3 /* within which directions face the eye alike */

typedef struct {
  ViewJob job;
  double tolerance;
  ViewCut *cut; /* the document's, if it only needs drawing again */
  ViewDrawing *drawing;
} CutJob;

ViewChange
view_document_drop_cut (ViewDocument *self)
{
  self->due |= VIEW_CHORE_CUT;
  if (!self->cut)
    return 0;
  g_clear_pointer (&self->cut, view_cut_unref);
  g_clear_pointer (&self->cut_drawing, view_drawing_unref);
  self->due |= self->picks->len == 0 ? VIEW_CHORE_READING : 0;
  return VIEW_CHANGED_PICTURE | view_document_keep_picks (self, ~(1u << VIEW_PICK_CUT));
}

static void
begin (ViewJob *job, ViewDocument *document)
{
  CutJob *self = (CutJob *) job;

  self->tolerance =
      (document->detail ? document->detail->drawing : document->picture->drawing)->tolerance;
  self->cut = document->cut ? view_cut_ref (document->cut) : NULL;
}

static void
run (ViewJob *job)
{
  CutJob *self = (CutJob *) job;
  const ViewSubject subject = view_job_get_subject (job);

  if (!self->cut && job->settings.layout.is_cut)
    self->cut =
        view_cut_new (subject.scene, subject.states, &job->settings.layout, job->cancellable);
  if (!self->cut)
    return;
  self->drawing = view_drawing_new (subject.scene, self->tolerance);
  view_markers_add_cut (&(ViewMarkers){ job->picture, &subject, self->cut, self->drawing });
}

static guint
take (ViewJob *job, ViewDocument *document)
{
  CutJob *self = (CutJob *) job;

  if (!self->cut)
    return 0;
  if (!document->cut) {
    document->cut = view_cut_ref (self->cut);
    document->due |= document->picks->len == 0 ? VIEW_CHORE_READING : 0;
  }
  g_clear_pointer (&document->cut_drawing, view_drawing_unref);
  document->cut_drawing = g_steal_pointer (&self->drawing);
  return VIEW_CHANGED_DETAIL;
}

static void
clear (ViewJob *job)
{
  g_clear_pointer (&((CutJob *) job)->cut, view_cut_unref);
  g_clear_pointer (&((CutJob *) job)->drawing, view_drawing_unref);
}

const ViewJobClass view_cut_job = { sizeof (CutJob), NULL, VIEW_CHORE_CUT, FALSE,
                                    begin,           run,  take,           clear };

static void
cut_through (ViewDocument *self, CsxVec3 point, CsxVec3 normal)
{
  const double facing = csx_vec3_dot (normal, view_camera_get_frame (&self->camera).z);
  ViewSettings settings = self->settings;

  settings.layout.is_cut = TRUE;
  settings.layout.normal = csx_vec3_scale (normal, facing < -TIE ? -1 : 1);
  settings.layout.level = csx_vec3_dot (settings.layout.normal, point);
  view_document_set_settings (self, &settings);
}

/* Of the axes, each made square to @held, the one that faces the eye most. */
static CsxVec3
find_facing_normal (const ViewDocument *self, CsxVec3 held)
{
  static const guint preferred[] = { 1, 0, 2 };
  const CsxVec3 to_eye = view_camera_get_frame (&self->camera).z;
  CsxVec3 best = { 0, 0, 1 };
  double most = -1;

  for (guint i = 0; i < G_N_ELEMENTS (preferred); i++) {
    const CsxVec3 axis = view_layout_get_axis (preferred[i]);
    const CsxVec3 normal = csx_vec3_add_scaled (axis, held, -csx_vec3_dot (axis, held));

    if (csx_vec3_length (normal) > TIE && fabs (csx_vec3_dot (normal, to_eye)) > most + TIE) {
      most = fabs (csx_vec3_dot (normal, to_eye));
      best = csx_vec3_normalize (normal);
    }
  }
  return best;
}

void
view_document_cut_across (ViewDocument *self, guint axis)
{
  const ViewScene *scene = self->picture->scene;
  const CsxBox shown = view_scene_get_bounds (scene, self->states->data, VIEW_VISIBLE);
  const CsxBox *box = csx_box_is_empty (&shown) ? &scene->bounds : &shown;

  cut_through (self, csx_vec3_lerp (box->min, box->max, 0.5),
               axis < VIEW_FACING_AXIS ? view_layout_get_axis (axis)
                                       : find_facing_normal (self, csx_vec3 (0, 0, 0)));
}

void
view_document_cut_at_face (ViewDocument *self)
{
  const CsxVec3 normal = view_document_get_picked_normal (self);
  CsxShape shape;

  if (csx_vec3_length (normal) == 0)
    return;

  const ViewPick *pick = view_document_get_pick (self);
  const ViewSight sight = view_document_get_sight (self, &self->camera);
  g_autoptr (CsxElement) face = view_pick_to_element (pick, sight.scene, NULL);
  csx_element_get_shape (face, &shape);
  if (shape.kind > CSX_SHAPE_PLANE)
    cut_through (self, view_sight_place (&sight, pick->item, shape.frame.origin),
                 find_facing_normal (self, shape.frame.z));
  else
    cut_through (self, view_sight_place (&sight, pick->item, pick->point), normal);
}
