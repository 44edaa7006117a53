#pragma once

#include <csx/locator.h>
#include <csx/shape.h>

G_BEGIN_DECLS

/**
 * CsxSeparation:
 * @span: the least distance, between the two nearest points
 * @angle: in degrees, or NaN if one has no direction. Between two planes it is that of their
 *   normals, up to 180. Else it is up to 90, between axes, lines and planes, or for a free-form
 *   element its tangent or tangent plane at the nearest point
 * @centres: between the centres or parallel axes of round elements and points, or from one to a
 *   plane or a line; its length is NaN where that does not apply
 *
 * How two elements lie to each other.
 */
typedef struct {
  CsxSpan span;
  double angle;
  CsxSpan centres;

  /*< private >*/
  double padding[4];
} CsxSeparation;

#define CSX_TYPE_ELEMENT (csx_element_get_type ())
CSX_API
G_DECLARE_FINAL_TYPE (CsxElement, csx_element, CSX, ELEMENT, GObject)

CSX_API CsxElement *csx_element_new (CsxBrep *brep, CsxElementKind kind, guint index,
                                     const CsxTransform *transform);
CSX_API CsxElement *csx_element_new_for_node (CsxNode *node, const CsxTransform *transform);

CSX_API CsxModel *csx_element_get_model (CsxElement *self);
CSX_API void csx_element_get_shape (CsxElement *self, CsxShape *shape);
CSX_API double csx_element_get_length (CsxElement *self);
CSX_API gboolean csx_element_compute_separation (CsxElement *self, CsxElement *other,
                                                 CsxSeparation *separation,
                                                 GCancellable *cancellable, GError **error);

G_END_DECLS
