#pragma once

#include "curves/curve-private.h"
#include "surfaces/tangents.h"

G_DECLARE_FINAL_TYPE (CsxPlane, csx_plane, CSX, PLANE, CsxParamSurface)

/* Grids are worked in strips of this many lines, whose tables fit on the stack. */
#define CSX_GRID_STRIP 64

#define CSX_DOMAIN_FIELD(Struct)                                                                   \
  CSX_FIELD ("domain", RECT, 0, Struct, domain, "The ranges of u and v")

static inline CsxRect
csx_surface_domain (CsxParamSurface *surface)
{
  CsxRect domain;
  CSX_PARAM_SURFACE_GET_CLASS (surface)->get_domain (surface, &domain);
  return domain;
}

static inline CsxJetShape
csx_surface_jet (guint order)
{
  return (CsxJetShape){ 2, order };
}

/* Stores S, Su and Sv as result @index of a batch. @du and @dv may both be NULL. */
static inline void
csx_batch_store (const CsxVec3 *jet, gsize index, CsxVec3 *points, CsxVec3 *du, CsxVec3 *dv)
{
  points[index] = jet[0];
  if (du) {
    du[index] = jet[1];
    dv[index] = jet[2];
  }
}

/* The default for the `derivatives` method. */
void csx_param_surface_differentiate (CsxParamSurface *self, double u, double v, guint order,
                                      CsxVec3 *result);

/* The `transform` method that suits any surface. */
CsxParamSurface *csx_transformed_surface_new (CsxParamSurface *source,
                                              const CsxTransform *transform);

/* Finishes a mapped copy of @original, or falls back on the wrapper. */
CsxParamSurface *csx_surface_finish_mapped (gpointer copy, CsxParamSurface *original,
                                            const CsxTransform *transform);

/* The inverse of a frame, for `invert` and `implicit`. */
typedef struct {
  CsxTransform map;
  gboolean exists, keeps_angles;
} CsxInverseFrame;

static inline void
csx_inverse_frame_init (CsxInverseFrame *self, const CsxTransform *frame)
{
  self->exists = csx_transform_invert (frame, &self->map);
  self->keeps_angles = self->exists && csx_transform_is_similarity (frame, NULL);
}

/* A gradient in the frame, as one in space. */
static inline CsxVec3
csx_inverse_frame_gradient (const CsxInverseFrame *self, CsxVec3 local)
{
  return csx_vec3 (csx_vec3_dot (self->map.x, local), csx_vec3_dot (self->map.y, local),
                   csx_vec3_dot (self->map.z, local));
}

/* Whether Su and Sv, as entries 1 and 2 of @jet, span a plane. They do not at a pole. */
gboolean csx_surface_jet_is_regular (const CsxVec3 *jet, const CsxRect *domain);
