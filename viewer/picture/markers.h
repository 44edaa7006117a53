/* What changes too often to be part of a picture: the marks of picks, dimensions, the section, and
 * the overlays that move. */

#pragma once

#include "measure/reading.h"
#include "picture/picture.h"

typedef struct {
  const ViewPicture *picture;
  const ViewSubject *subject; /* with the settings of the moment */
  const ViewCut *cut;         /* or NULL */
  ViewDrawing *drawing;
} ViewMarkers;

void view_markers_add_moving_overlays (const ViewMarkers *self, gboolean selection_only);
/* What the pointer is over. A face lights up without a mark. */
void view_markers_add_hover (const ViewMarkers *self, const ViewPick *pick);
/* @reading may be NULL. */
void view_markers_add_picks (const ViewMarkers *self, const GArray *picks,
                             const ViewReading *reading);
void view_markers_add_cut (const ViewMarkers *self);

/* The rectangle that stands for a section plane, corner by corner. */
void view_find_section_frame (const ViewScene *scene, const ViewLayout *layout, CsxVec3 corners[4]);
/* That, with an arrow at each corner to drag it by. */
void view_markers_add_section_frame (const ViewMarkers *self, gboolean is_lit);
