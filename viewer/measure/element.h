/* A pick as the library takes it. */

#pragma once

#include "scene/pick.h"

CsxElement *view_pick_to_element (const ViewPick *pick, const ViewScene *scene, const ViewCut *cut);
/* Such as "Cylinder Ø12", or the name of a part. */
char *view_pick_get_name (const ViewPick *pick, const ViewScene *scene, CsxElement *element,
                          const ViewUnits *units);
