#pragma once

#include <csx/face.h>
#include <csx/mesh.h>
#include <csx/model.h>
#include <csx/options.h>
#include <csx/report.h>
#include <gio/gio.h>

G_BEGIN_DECLS

/* Elements refer to each other by index. Only the library allocates them, so fields may be added.
 * Seams and poles are no edges: a tube has two loops, and a whole ball has none. */

/**
 * CsxElementKind:
 * @CSX_ELEMENT_VERTEX: a point at which edges end
 * @CSX_ELEMENT_EDGE: a curve along which a face ends, and perhaps meets another
 * @CSX_ELEMENT_OPEN_EDGE: an edge with a face on one side only
 * @CSX_ELEMENT_USE: one face's run along an edge
 * @CSX_ELEMENT_LOOP: uses, head to tail
 * @CSX_ELEMENT_FACE: a trimmed surface
 * @CSX_ELEMENT_SHELL: faces that hang together by their edges
 * @CSX_ELEMENT_SOLID: a closed shell, with its voids
 *
 * What a boundary representation consists of.
 */
typedef enum {
  CSX_ELEMENT_VERTEX,
  CSX_ELEMENT_EDGE,
  CSX_ELEMENT_OPEN_EDGE,
  CSX_ELEMENT_USE,
  CSX_ELEMENT_LOOP,
  CSX_ELEMENT_FACE,
  CSX_ELEMENT_SHELL,
  CSX_ELEMENT_SOLID,
} CsxElementKind;

/**
 * CsxBrepVertex:
 * @point: where it is
 * @tolerance: how far from there its edges may end
 *
 * A point at which edges end. A closed edge has one too.
 */
typedef struct {
  CsxVec3 point;
  double tolerance;
} CsxBrepVertex;

/**
 * CsxBrepEdge:
 * @start: the vertex at which its curve starts
 * @end: that at which it ends
 * @use: a face's use of it
 * @other_use: the other face's, or %CSX_NO_INDEX if it is open
 * @gap: the widest distance found between its curve and its faces
 *
 * A curve along which a face ends.
 */
typedef struct {
  guint32 start, end;
  guint32 use, other_use;
  double gap;
} CsxBrepEdge;

/**
 * CsxBrepUse:
 * @edge: the edge
 * @loop: the loop that it is in
 * @face: the face of that loop
 * @reversed: whether the loop runs against the edge's curve
 *
 * One face's run along an edge.
 */
typedef struct {
  guint32 edge, loop, face;
  gboolean reversed;
} CsxBrepUse;

/**
 * CsxBrepLoop:
 * @face: its face
 * @first_use: the first of its uses, which follow each other
 * @n_uses: their number
 *
 * Uses, head to tail. Seen from its front, the face lies on their left.
 */
typedef struct {
  guint32 face, first_use, n_uses;
} CsxBrepLoop;

/**
 * CsxBrepFace:
 * @face: the model's face
 * @entity: its number in the file that it came from, or 0
 * @first_loop: the first of its loops, which follow each other
 * @n_loops: their number
 * @shell: its shell, or %CSX_NO_INDEX if it is lost
 * @reversed: whether its front in that shell is against the surface's normal
 *
 * A face, with its place among its neighbours.
 */
typedef struct {
  CsxFace *face;
  guint entity;
  guint32 first_loop, n_loops;
  guint32 shell;
  gboolean reversed;
} CsxBrepFace;

/**
 * CsxBrepShell:
 * @solid: the solid that it bounds, or %CSX_NO_INDEX if it is open
 * @closed: whether each of its edges is used once each way
 * @is_void: whether it bounds a hollow, which its faces look into
 *
 * Faces that hang together by their edges, and agree on their front.
 */
typedef struct {
  guint32 solid;
  gboolean closed, is_void;
} CsxBrepShell;

/**
 * CsxBrepSolid:
 * @first_shell: its outer shell, which its voids follow
 * @n_shells: 1 + the number of its voids
 *
 * A body.
 */
typedef struct {
  guint32 first_shell, n_shells;
} CsxBrepSolid;

#define CSX_TYPE_BREP (csx_brep_get_type ())
CSX_API
G_DECLARE_FINAL_TYPE (CsxBrep, csx_brep, CSX, BREP, GObject)

CSX_API GPtrArray *csx_model_get_breps (CsxModel *self, CsxOptions *options, CsxReport *report,
                                        GCancellable *cancellable, GError **error);

CSX_API CsxNode *csx_brep_get_part (CsxBrep *self);
CSX_API guint csx_brep_count (CsxBrep *self, CsxElementKind kind);
CSX_API const CsxBrepVertex *csx_brep_get_vertex (CsxBrep *self, guint index);
CSX_API const CsxBrepEdge *csx_brep_get_edge (CsxBrep *self, guint index);
CSX_API const CsxBrepUse *csx_brep_get_use (CsxBrep *self, guint index);
CSX_API const CsxBrepLoop *csx_brep_get_loop (CsxBrep *self, guint index);
CSX_API const CsxBrepFace *csx_brep_get_face (CsxBrep *self, guint index);
CSX_API const CsxBrepShell *csx_brep_get_shell (CsxBrep *self, guint index);
CSX_API const guint32 *csx_brep_get_shell_faces (CsxBrep *self, guint index, gsize *n_faces);
CSX_API const CsxBrepSolid *csx_brep_get_solid (CsxBrep *self, guint index);

CSX_API CsxParamCurve *csx_brep_compute_edge_curve (CsxBrep *self, guint index);
CSX_API CsxParamCurve *csx_brep_compute_use_curve (CsxBrep *self, guint index);
CSX_API gboolean csx_brep_validate (CsxBrep *self, CsxReport *report);

G_END_DECLS
