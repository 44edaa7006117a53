#include "base/array.h"
#include "model/face-private.h"

G_DEFINE_FINAL_TYPE (CsxFace, csx_face, CSX_TYPE_NODE)

static void
csx_face_finalize (GObject *object)
{
  CsxFace *self = CSX_FACE (object);

  for (guint i = 0; i < self->n_trims; i++) {
    g_clear_object (&self->trims[i].uv_curve);
    g_clear_object (&self->trims[i].space_curve);
  }
  g_free (self->trims);
  g_free (self->loops);
  g_clear_object (&self->surface);
  g_clear_object (&self->region);
  g_clear_object (&self->source);
  G_OBJECT_CLASS (csx_face_parent_class)->finalize (object);
}

static void
csx_face_class_init (CsxFaceClass *class)
{
  G_OBJECT_CLASS (class)->finalize = csx_face_finalize;
}

static void
csx_face_init (CsxFace *self)
{
}

/* Room for one more item in an array whose capacity is the next power of two. */
static gpointer
grow (gpointer items, guint count, gsize item_size)
{
  const gboolean full = (count & (count - 1)) == 0;
  return full ? g_realloc_n (items, count ? 2 * (gsize) count : 1, item_size) : items;
}

/**
 * csx_face_new:
 * @surface: the surface that the face lies on
 * @region: (nullable): the part of the surface's (u, v) to keep; by default its own region
 *
 * A face is trimmed by a region, by loops, or by both: see csx_face_add_loop().
 *
 * Returns: (transfer full): a face whose front is along the surface's normal
 */
CsxFace *
csx_face_new (CsxParamSurface *surface, CsxParamRegion *region)
{
  g_return_val_if_fail (G_IS_OBJECT (surface), NULL);

  CsxFace *self = g_object_new (CSX_TYPE_FACE, NULL);
  self->surface = g_object_ref (surface);
  g_set_object (&self->region, region);
  return self;
}

/**
 * csx_face_get_surface:
 * @self: a face
 *
 * Returns: (transfer none): the surface that it lies on
 */
CsxParamSurface *
csx_face_get_surface (CsxFace *self)
{
  g_return_val_if_fail (CSX_IS_FACE (self), NULL);

  return self->surface;
}

/**
 * csx_face_get_region:
 * @self: a face
 *
 * Returns: (transfer none) (nullable): the region that it was made with. For what its loops leave
 *   of that, see csx_face_compute_region()
 */
CsxParamRegion *
csx_face_get_region (CsxFace *self)
{
  g_return_val_if_fail (CSX_IS_FACE (self), NULL);

  return self->region;
}

/**
 * csx_face_get_reversed:
 * @self: a face
 *
 * Returns: whether its front is against the surface's normal
 */
gboolean
csx_face_get_reversed (CsxFace *self)
{
  g_return_val_if_fail (CSX_IS_FACE (self), FALSE);

  return self->reversed;
}

/**
 * csx_face_set_reversed:
 * @self: a face
 * @reversed: whether its front is against the surface's normal
 *
 * Chooses its front.
 */
void
csx_face_set_reversed (CsxFace *self, gboolean reversed)
{
  g_return_if_fail (CSX_IS_FACE (self));

  self->reversed = reversed != FALSE;
}

/**
 * csx_face_add_loop:
 * @self: a face
 * @role: which side of the loop the face lies on
 *
 * Begins a loop of its boundary, for csx_face_add_trim() to fill.
 */
void
csx_face_add_loop (CsxFace *self, CsxLoopRole role)
{
  g_return_if_fail (CSX_IS_FACE (self));

  self->loops = grow (self->loops, self->n_loops, sizeof (CsxLoop));
  self->loops[self->n_loops++] = (CsxLoop){ .role = role, .first_trim = self->n_trims };
  self->revision++;
}

/**
 * csx_face_add_trim:
 * @self: a face with at least one loop
 * @uv_curve: (nullable): the stretch in the surface's (u, v)
 * @space_curve: (nullable): the same stretch in space
 *
 * Appends a stretch to the latest loop. One of the two curves is enough: the other is found
 * when it is needed.
 */
void
csx_face_add_trim (CsxFace *self, CsxParamCurve *uv_curve, CsxParamCurve *space_curve)
{
  g_return_if_fail (CSX_IS_FACE (self) && self->n_loops > 0 && (uv_curve || space_curve));

  csx_face_append_trim (self, &(CsxTrim){ .uv_curve = uv_curve, .space_curve = space_curve });
}

/**
 * csx_face_get_n_loops:
 * @self: a face
 *
 * Returns: the number of its loops, as its file or csx_face_add_loop() gave them
 */
guint
csx_face_get_n_loops (CsxFace *self)
{
  g_return_val_if_fail (CSX_IS_FACE (self), 0);

  return self->n_loops;
}

/**
 * csx_face_get_loop:
 * @self: a face
 * @loop: counted from 0
 * @n_trims: (out): the number of its stretches
 *
 * Returns: which side of the loop the face lies on
 */
CsxLoopRole
csx_face_get_loop (CsxFace *self, guint loop, guint *n_trims)
{
  g_return_val_if_fail (CSX_IS_FACE (self) && loop < self->n_loops && n_trims, CSX_LOOP_OUTER);

  *n_trims = self->loops[loop].n_trims;
  return self->loops[loop].role;
}

/**
 * csx_face_get_trim:
 * @self: a face
 * @loop: one of its loops
 * @index: a stretch of that loop, counted from 0
 * @uv_curve: (out) (transfer none) (nullable): the stretch in the surface's (u, v)
 * @space_curve: (out) (transfer none) (nullable): the same stretch in space
 *
 * Gives the curves as they were given, so one of them may be missing. A [class@Csx.Brep] has both.
 *
 * Returns: whether the loop runs against @space_curve
 */
gboolean
csx_face_get_trim (CsxFace *self, guint loop, guint index, CsxParamCurve **uv_curve,
                   CsxParamCurve **space_curve)
{
  g_return_val_if_fail (CSX_IS_FACE (self) && loop < self->n_loops, FALSE);
  g_return_val_if_fail (index < self->loops[loop].n_trims && uv_curve && space_curve, FALSE);

  const CsxTrim *trim = &self->trims[self->loops[loop].first_trim + index];
  *uv_curve = trim->uv_curve;
  *space_curve = trim->space_curve;
  return trim->space_reversed;
}

void
csx_face_append_trim (CsxFace *self, const CsxTrim *trim)
{
  const CsxTrim copy = *trim;

  if (copy.uv_curve)
    g_object_ref (copy.uv_curve);
  if (copy.space_curve)
    g_object_ref (copy.space_curve);
  self->trims = grow (self->trims, self->n_trims, sizeof (CsxTrim));
  self->trims[self->n_trims++] = copy;
  self->loops[self->n_loops - 1].n_trims++;
  self->revision++;
}

CsxFace *
csx_face_copy (const CsxFace *other)
{
  CsxFace *self = csx_face_new (other->surface, other->region);

  csx_node_copy_style (CSX_NODE (self), &other->parent_instance);
  self->reversed = other->reversed;
  for (guint i = 0; i < other->n_loops; i++) {
    csx_face_add_loop (self, other->loops[i].role);
    for (guint k = 0; k < other->loops[i].n_trims; k++)
      csx_face_append_trim (self, &other->trims[other->loops[i].first_trim + k]);
  }
  return self;
}

/**
 * csx_face_swap_boundary:
 * @self: a face
 * @other: a face on the same surface
 *
 * Exchanges the regions and loops of two faces. Trims that are given in space stay behind when the
 * surface is edited; to make them follow, swap first with a new face over the region from
 * csx_face_compute_region(). Swapping again undoes that.
 */
void
csx_face_swap_boundary (CsxFace *self, CsxFace *other)
{
  g_return_if_fail (CSX_IS_FACE (self) && CSX_IS_FACE (other) && self->surface == other->surface);

  CSX_SWAP (self->region, other->region);
  CSX_SWAP (self->n_loops, other->n_loops);
  CSX_SWAP (self->n_trims, other->n_trims);
  CSX_SWAP (self->loops, other->loops);
  CSX_SWAP (self->trims, other->trims);
  self->revision++;
  other->revision++;
}
