#include "geometry/cache.h"

gconstpointer
csx_cache_get (CsxCache *self, gpointer geometry, gpointer (*build) (gpointer geometry),
               GDestroyNotify destroy)
{
  const guint stamp = CSX_GEOMETRY_GET_CLASS (geometry)->get_revision (geometry) + 1;
  if ((guint) g_atomic_int_get (&self->stamp) == stamp)
    return self->data;

  g_bit_lock (&self->lock, 0);
  if ((guint) g_atomic_int_get (&self->stamp) != stamp) {
    g_clear_pointer (&self->data, destroy);
    self->data = build (geometry);
    g_atomic_int_set (&self->stamp, stamp);
  }
  g_bit_unlock (&self->lock, 0);
  return self->data;
}
