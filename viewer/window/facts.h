#pragma once

#include "scene/pick.h"

/* What the inspector says about a pick, as pairs of a label and its value. A heading has an empty
 * value. */
GStrv view_list_facts (const ViewScene *scene, const ViewPick *pick);
