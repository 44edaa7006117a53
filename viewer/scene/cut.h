/* The exact curves in which a section plane cuts the visible parts. */

#pragma once

#include "scene/scene.h"

typedef struct {
  ViewPolyline line; /* where it lies in the assembled model */
  guint item;        /* a visible one of its part */
} ViewCutCurve;

typedef struct {
  GArray *curves;
  guint n_loops;
  double length, area; /* the area is NaN unless all loops close */
} ViewCut;

/* For jobs only. NULL if it is cancelled. */
ViewCut *view_cut_new (const ViewScene *scene, const guint8 *states, const ViewLayout *layout,
                       GCancellable *cancellable);
ViewCut *view_cut_ref (ViewCut *self);
void view_cut_unref (ViewCut *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ViewCut, view_cut_unref)

static inline const ViewCutCurve *
view_cut_get (const ViewCut *self, guint index)
{
  return &g_array_index (self->curves, ViewCutCurve, index);
}
