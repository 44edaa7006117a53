/* The public face of a model's measures. */

#include "analysis/measuring.h"

#include <csx/inspect.h>

typedef struct {
  CsxMeasuredPart public;
  CsxFigures own, whole;
  CsxIndexArray members;
  char *name;
} Line;

struct _CsxMeasures {
  GObject parent_instance;

  CSX_ARRAY (Line) lines;
};

G_DEFINE_FINAL_TYPE (CsxMeasures, csx_measures, G_TYPE_OBJECT)

static void
csx_measures_finalize (GObject *object)
{
  CsxMeasures *self = CSX_MEASURES (object);

  csx_array_foreach (line, &self->lines) {
    g_object_unref (line->public.node);
    g_free (line->name);
    csx_array_clear (&line->members);
  }
  csx_array_clear (&self->lines);
  G_OBJECT_CLASS (csx_measures_parent_class)->finalize (object);
}

static void
csx_measures_class_init (CsxMeasuresClass *class)
{
  G_OBJECT_CLASS (class)->finalize = csx_measures_finalize;
}

static void
csx_measures_init (CsxMeasures *self)
{
}

static void
fill_line (Line *line, const CsxMeasuring *measuring, guint32 index)
{
  const CsxSizedPart *sized = &measuring->sized.all.at[index];

  *line = (Line){ .own = csx_tally_get_figures (&measuring->own[index]),
                  .whole = csx_tally_get_figures (&measuring->whole[index]),
                  .name = g_strdup (sized->name) };
  line->public =
      (CsxMeasuredPart){ g_object_ref (sized->node), line->name,
                         (guint64) MIN (sized->count, (double) G_MAXINT64 / 2),
                         csx_box_is_empty (&line->own.bounds) ? NULL : &line->own, &line->whole };
  csx_array_foreach (member, &sized->members)
    csx_array_push (&line->members, member->sized);
}

/**
 * csx_model_compute_measures:
 * @self: a model
 * @options: (nullable): whether to sew, and whether to take hidden objects; the accuracy has no say
 * @report: (nullable): gets the notes of csx_model_get_breps()
 * @cancellable: (nullable): stops the work
 * @error: as for csx_model_get_breps()
 *
 * Measures the model and each of its parts, in the model's unit. Faces are integrated as they are,
 * without a mesh, to 1e-7 of the value where their gaps allow. Shells that only close with other
 * meshes or instances count as one body in the total.
 *
 * Returns: (transfer full) (nullable): the measures, or %NULL on error
 */
CsxMeasures *
csx_model_compute_measures (CsxModel *self, CsxOptions *options, CsxReport *report,
                            GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail (CSX_IS_MODEL (self) && (!options || CSX_IS_OPTIONS (options)), NULL);

  g_auto (CsxJob) job = csx_job_begin (options, report, cancellable);
  g_auto (CsxMeasuring) measuring;
  if (!csx_measuring_init (&measuring, self, &job, error))
    return NULL;

  CsxMeasures *measures = g_object_new (CSX_TYPE_MEASURES, NULL);
  csx_array_resize (&measures->lines, measuring.sized.all.len);
  for (guint32 i = 0; i < measures->lines.len; i++)
    fill_line (&measures->lines.at[i], &measuring, i);
  return measures;
}

/**
 * csx_measures_get_total:
 * @self: measures
 *
 * Returns: (transfer none): the figures of the whole model
 */
const CsxFigures *
csx_measures_get_total (CsxMeasures *self)
{
  g_return_val_if_fail (CSX_IS_MEASURES (self), NULL);

  return &self->lines.at[0].whole;
}

/**
 * csx_measures_get_n_parts:
 * @self: measures
 *
 * Returns: the number of distinct parts, assemblies and the model itself included
 */
guint
csx_measures_get_n_parts (CsxMeasures *self)
{
  g_return_val_if_fail (CSX_IS_MEASURES (self), 0);

  return self->lines.len;
}

/**
 * csx_measures_get_part:
 * @self: measures
 * @index: counted from 0, which is the model itself
 *
 * Returns: (transfer none): that part
 */
const CsxMeasuredPart *
csx_measures_get_part (CsxMeasures *self, guint index)
{
  g_return_val_if_fail (CSX_IS_MEASURES (self) && index < self->lines.len, NULL);

  return &self->lines.at[index].public;
}

/**
 * csx_measures_get_members:
 * @self: measures
 * @index: that of a part
 * @n_members: (out): the length of the array
 *
 * Returns: (array length=n_members) (transfer none) (nullable): the indices of the parts that are
 *   placed right in it, once for each time
 */
const guint32 *
csx_measures_get_members (CsxMeasures *self, guint index, gsize *n_members)
{
  g_return_val_if_fail (CSX_IS_MEASURES (self) && index < self->lines.len && n_members, NULL);

  *n_members = self->lines.at[index].members.len;
  return self->lines.at[index].members.at;
}

/**
 * csx_model_measure:
 * @self: a model
 * @options: (nullable): options
 * @report: (nullable): gets notes
 * @bounds: (out caller-allocates): the box around it
 * @area: (out): the area of its faces and polygons
 * @volume: (out): the volume that they enclose, or NaN unless all are closed
 * @cancellable: (nullable): stops the work
 * @error: as for csx_model_get_breps()
 *
 * Gives three of the figures of csx_model_compute_measures().
 *
 * Returns: whether it could be measured
 */
gboolean
csx_model_measure (CsxModel *self, CsxOptions *options, CsxReport *report, CsxBox *bounds,
                   double *area, double *volume, GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail (CSX_IS_MODEL (self) && bounds && area && volume, FALSE);

  g_autoptr (CsxMeasures) measures =
      csx_model_compute_measures (self, options, report, cancellable, error);
  if (!measures)
    return FALSE;
  *bounds = csx_measures_get_total (measures)->bounds;
  *area = csx_measures_get_total (measures)->area;
  *volume = csx_measures_get_total (measures)->volume;
  return TRUE;
}
