#pragma once

#include <csx/geometry.h>

/* Data derived from geometry on first use, and again after an edit. Starts zeroed. */
typedef struct {
  gpointer data; /* its owner frees it in the end */
  guint stamp;   /* 1 + the revision that it belongs to */
  gint lock;
} CsxCache;

/* Any number of threads may call this at once. */
gconstpointer csx_cache_get (CsxCache *self, gpointer geometry,
                             gpointer (*build) (gpointer geometry), GDestroyNotify destroy);
