#pragma once

#include "curves/curve-private.h"

#define CSX_TYPE_CURVE_WRAPPER (csx_curve_wrapper_get_type ())
GType csx_curve_wrapper_get_type (void);

/* The base of curves that are made from one other, and have its domain, joints and period. */
typedef struct {
  CsxParamCurve parent_instance;
  CsxParamCurve *source;
} CsxCurveWrapper;

typedef struct {
  CsxParamCurveClass parent_class;
  guint roughness; /* the highest derivative of the source that a point depends on */
} CsxCurveWrapperClass;

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CsxCurveWrapper, g_object_unref)

#define CSX_CURVE_SOURCE_FIELD                                                                     \
  CSX_FIELD ("source", CURVE, 0, CsxCurveWrapper, source, "The curve that it follows")

static inline CsxParamCurve *
csx_curve_source (gpointer wrapper)
{
  return ((CsxCurveWrapper *) wrapper)->source;
}

gpointer csx_curve_wrapper_begin (const CsxKind *kind, CsxParamCurve *source);
