#pragma once

#include "widgets/widgets.h"

/* Makes the rows of the model's tree, for an index list of branches. A right click on one selects
 * it and shows @menu. */
GtkListItemFactory *view_tree_row_factory_new (ViewDocument *document, GtkPopover *menu);
