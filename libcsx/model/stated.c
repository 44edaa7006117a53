#include "model/stated.h"

#include "model/model-private.h"

static void
clear_stated (gpointer data)
{
  CsxStated *stated = data;

  g_object_unref (stated->node);
  g_clear_object (&stated->whole);
}

void
csx_model_add_stated (CsxModel *self, const CsxStated *stated)
{
  if (!(stated->volume > 0 || stated->area > 0 || stated->has_centre))
    return;
  if (!self->stated) {
    self->stated = g_array_new (FALSE, FALSE, sizeof (CsxStated));
    g_array_set_clear_func (self->stated, clear_stated);
  }
  g_object_ref (stated->node);
  if (stated->whole)
    g_object_ref (stated->whole);
  g_array_append_vals (self->stated, stated, 1);
}
