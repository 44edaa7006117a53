#pragma once

#include <glib.h>
#include <math.h>
#include <stdatomic.h>

/* A count against a limit, which threads share. Whether it is overspent in the end does not depend
 * on their order. */
typedef struct {
  guint64 limit;
  atomic_uint_fast64_t spent;
} CsxBudget;

/* Returns whether the limit still holds. A NULL budget has none. */
static inline gboolean
csx_budget_spend (CsxBudget *self, double amount)
{
  const double cannot_overflow = 1e13;
  const guint64 whole = (guint64) (amount < cannot_overflow ? amount : cannot_overflow);

  return !self ||
         (whole ? atomic_fetch_add (&self->spent, whole) + whole : self->spent) <= self->limit;
}

static inline gboolean
csx_budget_holds (const CsxBudget *self)
{
  return !self || self->spent <= self->limit;
}

/* For work that was not even begun, since it would pass the limit. */
static inline void
csx_budget_exhaust (CsxBudget *self)
{
  csx_budget_spend (self, (double) self->limit + 1);
}
