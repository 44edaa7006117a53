#pragma once

/* Instances are written before those that refer to them, so a file streams out in one pass. Each
 * function that writes one returns its number. */

#include "format.h"
#include "topology/topology.h"

#include <csx/csx.h>

typedef struct {
  int level;
  guint32 item;
} CsxStepLayered;

typedef struct {
  const CsxExport *export;
  GString *text; /* that has not gone out yet */
  gsize line_start;
  guint32 last;    /* the number of the latest instance */
  gboolean failed; /* some geometry is not finite */

  guint n_bare, n_fitted, n_beyond_fit;
  double fitting; /* the greatest distance within which any was fitted */

  GHashTable *assignments[2]; /* of styles for surfaces and for curves, by material */
  CsxIndexArray styled, invisible;
  CSX_ARRAY (CsxStepLayered) layered;
} CsxStepWriter;

/* How an item looks. */
typedef struct {
  CsxMaterial *material;
  int level;
  gboolean hidden;
} CsxStepLook;

/* write-records.c. In a pattern, these stand for arguments:
 *
 *   #  a guint32, as a reference      @  a CsxIndexArray *, as a list of references
 *   %  a double                       ^  a CsxVec3, as a list
 *   +  a guint32                      ?  a gboolean
 *   "  a string, which may be NULL    ~  text as it stands */

guint32 csx_step_write (CsxStepWriter *self, const char *pattern, ...);

/* An instance in pieces, with no other in between. */
guint32 csx_step_begin (CsxStepWriter *self);
void csx_step_put (CsxStepWriter *self, const char *pattern, ...);
void csx_step_end (CsxStepWriter *self);

/* What stands before member number @index of a list. */
static inline const char *
csx_step_separator (gsize index)
{
  return index ? "," : "(";
}

/* write-forms.c */

/* What STEP cannot hold is fitted within a part of the tolerance, or else this share of its size.
 */
#define CSX_STEP_FITS_PER_TOLERANCE 2
#define CSX_STEP_FIT_SHARE 1e-6

/* A curve or a surface in a form that STEP has. Any thread may find one. */
typedef struct {
  CsxShape shape;
  CsxGeometry *other;   /* for a free-form shape: a NURBS or a sweep; NULL if numbers overflow */
  CsxFidelity fidelity; /* of that */
  double tolerance;     /* within which it would be fitted */
  gboolean is_folded;   /* it is a face that lies flat on itself, and so has no edges */
  gboolean is_bare;     /* it is a face that is written as its surface alone */
  gboolean reversed;    /* the front of a face is against the normal of what is written */
} CsxStepForm;

CsxStepForm csx_step_form_of_edge (CsxBrep *brep, guint index);

/* @tolerance may be 0. */
CsxStepForm csx_step_form_of_face (CsxBrep *brep, guint index, double tolerance);

/* Also gives its ends, which are equal if it is closed. */
CsxStepForm csx_step_form_of_curve (CsxParamCurve *curve, CsxVec3 ends[2]);

/* Of a point on a line, a circle or an ellipse. */
double csx_step_find_parameter (const CsxShape *shape, CsxVec3 point);

static inline void
csx_step_form_clear (CsxStepForm *self)
{
  g_clear_object (&self->other);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxStepForm, csx_step_form_clear)

/* write-bare.c */

/* Whether a face is all of its surface, and would be misread from its edges. */
gboolean csx_step_needs_no_edges (CsxBrep *brep, guint index);

/* write-geometry.c */

guint32 csx_step_write_point (CsxStepWriter *self, CsxVec3 point);
guint32 csx_step_write_frame (CsxStepWriter *self, const CsxTransform *frame);
guint32 csx_step_write_form (CsxStepWriter *self, const CsxStepForm *form);

/* A curve with its ends. */
guint32 csx_step_write_wire (CsxStepWriter *self, CsxParamCurve *curve, const char *name);

/* write-styles.c */

void csx_step_write_look (CsxStepWriter *self, guint32 item, CsxStepLook look, gboolean is_curve);

/* Lists the styles so far, as those of a product. */
void csx_step_write_presentation (CsxStepWriter *self, guint32 context);
void csx_step_write_layers (CsxStepWriter *self);

/* The look of an item, in a part that is placed with @around. */
CsxStepLook csx_step_look_of (const CsxItem *item, CsxStepLook around);

/* write-shells.c */

typedef struct {
  CsxIndexArray solids, sheets, surfaces;
  double gap; /* the widest between their vertices, edges and faces */
} CsxStepBodies;

void csx_step_write_bodies (CsxStepWriter *writer, const CsxTopology *topology, guint32 part,
                            CsxStepLook around, CsxStepBodies *bodies);

/* write-mesh.c */

void csx_step_write_mesh (CsxStepWriter *writer, const CsxItem *item, CsxStepLook around,
                          CsxIndexArray *items);

/* write-products.c */

/* @name is for the top product, if the model has none. */
void csx_step_write_products (CsxStepWriter *writer, const CsxTopology *topology,
                              guint32 application, const char *name);

/* write.c */

gboolean csx_step_write_file (const CsxExport *export, GError **error);
