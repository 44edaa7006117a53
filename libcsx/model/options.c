#include "model/options-private.h"

#define DEFAULT_MAX_TRIANGLES 50000000

/* As good as no limit, and far enough from overflow for the budgets. */
#define MOST_TRIANGLES 1000000000000

G_DEFINE_FINAL_TYPE (CsxOptions, csx_options, G_TYPE_OBJECT)

static void
csx_options_finalize (GObject *object)
{
  csx_options_set_progress (CSX_OPTIONS (object), NULL, NULL, NULL);
  csx_options_set_selection (CSX_OPTIONS (object), NULL, NULL);
  G_OBJECT_CLASS (csx_options_parent_class)->finalize (object);
}

static void
csx_options_class_init (CsxOptionsClass *class)
{
  G_OBJECT_CLASS (class)->finalize = csx_options_finalize;
}

static void
csx_options_init (CsxOptions *self)
{
  self->accuracy = CSX_ACCURACY_DEFAULT;
  self->sew = TRUE;
  self->max_triangles = DEFAULT_MAX_TRIANGLES;
}

/**
 * csx_options_new:
 *
 * One object holds the options for loading, tessellating and saving. Wherever options are asked
 * for, %NULL stands for the defaults.
 *
 * Returns: (transfer full): the default options
 */
CsxOptions *
csx_options_new (void)
{
  return g_object_new (CSX_TYPE_OPTIONS, NULL);
}

CsxOptions *
csx_options_copy (const CsxOptions *self)
{
  CsxOptions *copy = csx_options_new ();

  if (self) {
    const GObject header = copy->parent_instance;
    *copy = *self;
    copy->parent_instance = header;
    copy->progress_destroy = NULL;
    copy->only = g_strdupv (self->only);
    copy->exclude = g_strdupv (self->exclude);
  }
  return copy;
}

/**
 * csx_options_set_accuracy:
 * @self: options
 * @accuracy: how closely meshes and approximations follow the exact shape
 *
 * Its lengths are in the unit of the result: the model's own when tessellating, and the output's
 * when saving.
 */
void
csx_options_set_accuracy (CsxOptions *self, const CsxAccuracy *accuracy)
{
  g_return_if_fail (CSX_IS_OPTIONS (self) && accuracy != NULL);

  self->accuracy = *accuracy;
}

/**
 * csx_options_get_accuracy:
 * @self: options
 *
 * Returns: (transfer none): how closely meshes and approximations follow the exact shape
 */
const CsxAccuracy *
csx_options_get_accuracy (CsxOptions *self)
{
  g_return_val_if_fail (CSX_IS_OPTIONS (self), NULL);

  return &self->accuracy;
}

/**
 * csx_options_set_include_hidden:
 * @self: options
 * @include_hidden: whether meshes include hidden nodes
 *
 * By default they are left out, unless nothing else is there.
 */
void
csx_options_set_include_hidden (CsxOptions *self, gboolean include_hidden)
{
  g_return_if_fail (CSX_IS_OPTIONS (self));

  self->include_hidden = include_hidden;
}

/**
 * csx_options_get_include_hidden:
 * @self: options
 *
 * Returns: whether meshes include hidden nodes
 */
gboolean
csx_options_get_include_hidden (CsxOptions *self)
{
  g_return_val_if_fail (CSX_IS_OPTIONS (self), FALSE);

  return self->include_hidden;
}

/**
 * csx_options_set_sew:
 * @self: options
 * @sew: whether to join faces along the boundaries that they share
 *
 * By default they are joined.
 */
void
csx_options_set_sew (CsxOptions *self, gboolean sew)
{
  g_return_if_fail (CSX_IS_OPTIONS (self));

  self->sew = sew;
}

/**
 * csx_options_get_sew:
 * @self: options
 *
 * Returns: whether faces are joined along the boundaries that they share
 */
gboolean
csx_options_get_sew (CsxOptions *self)
{
  g_return_val_if_fail (CSX_IS_OPTIONS (self), FALSE);

  return self->sew;
}

/**
 * csx_options_set_sew_distance:
 * @self: options
 * @distance: the widest gap to close, or 0 for one that follows the size of each part
 *
 * It is in the output unit if one is set, and else in the model's.
 */
void
csx_options_set_sew_distance (CsxOptions *self, double distance)
{
  g_return_if_fail (CSX_IS_OPTIONS (self) && distance >= 0 && isfinite (distance));

  self->sew_distance = distance;
}

/**
 * csx_options_get_sew_distance:
 * @self: options
 *
 * Returns: the widest gap to close, or 0 for the default
 */
double
csx_options_get_sew_distance (CsxOptions *self)
{
  g_return_val_if_fail (CSX_IS_OPTIONS (self), 0);

  return self->sew_distance;
}

/**
 * csx_options_set_fill_holes:
 * @self: options
 * @fill_holes: whether to cap what is still open in a mesh
 *
 * Each cap is a part of its mesh without a source, and gets a %CSX_NOTE_WARNING whose value is its
 * area. By default there are none.
 */
void
csx_options_set_fill_holes (CsxOptions *self, gboolean fill_holes)
{
  g_return_if_fail (CSX_IS_OPTIONS (self));

  self->fill_holes = fill_holes;
}

/**
 * csx_options_get_fill_holes:
 * @self: options
 *
 * Returns: whether the holes of meshes are capped
 */
gboolean
csx_options_get_fill_holes (CsxOptions *self)
{
  g_return_val_if_fail (CSX_IS_OPTIONS (self), FALSE);

  return self->fill_holes;
}

/**
 * csx_options_set_keep_parameters:
 * @self: options
 * @keep_parameters: whether meshes get each face's (u, v) as texture coordinates
 *
 * By default they do not.
 */
void
csx_options_set_keep_parameters (CsxOptions *self, gboolean keep_parameters)
{
  g_return_if_fail (CSX_IS_OPTIONS (self));

  self->keep_parameters = keep_parameters;
}

/**
 * csx_options_get_keep_parameters:
 * @self: options
 *
 * Returns: whether meshes get each face's (u, v) as texture coordinates
 */
gboolean
csx_options_get_keep_parameters (CsxOptions *self)
{
  g_return_val_if_fail (CSX_IS_OPTIONS (self), FALSE);

  return self->keep_parameters;
}

/**
 * csx_options_set_max_triangles:
 * @self: options
 * @count: at least 1; by default 50 million
 *
 * Work that needs more triangles, instances included, fails with %CSX_ERROR_LIMIT.
 */
void
csx_options_set_max_triangles (CsxOptions *self, guint64 count)
{
  g_return_if_fail (CSX_IS_OPTIONS (self) && count > 0);

  self->max_triangles = MIN (count, MOST_TRIANGLES);
}

/**
 * csx_options_get_max_triangles:
 * @self: options
 *
 * Returns: the limit on triangles
 */
guint64
csx_options_get_max_triangles (CsxOptions *self)
{
  g_return_val_if_fail (CSX_IS_OPTIONS (self), 0);

  return self->max_triangles;
}

/**
 * csx_options_set_threads:
 * @self: options
 * @count: the most threads to use, or 0 for one per core
 *
 * The result is the same for any number.
 */
void
csx_options_set_threads (CsxOptions *self, guint count)
{
  g_return_if_fail (CSX_IS_OPTIONS (self));

  self->threads = count;
}

/**
 * csx_options_get_threads:
 * @self: options
 *
 * Returns: the most threads to use, or 0 for one per core
 */
guint
csx_options_get_threads (CsxOptions *self)
{
  g_return_val_if_fail (CSX_IS_OPTIONS (self), 0);

  return self->threads;
}

/**
 * csx_options_set_input_unit:
 * @self: options
 * @unit: a unit
 *
 * Gives the unit of files that state none.
 */
void
csx_options_set_input_unit (CsxOptions *self, CsxUnit unit)
{
  g_return_if_fail (CSX_IS_OPTIONS (self));

  self->input_unit = unit;
}

/**
 * csx_options_get_input_unit:
 * @self: options
 *
 * Returns: the unit of files that state none
 */
CsxUnit
csx_options_get_input_unit (CsxOptions *self)
{
  g_return_val_if_fail (CSX_IS_OPTIONS (self), CSX_UNIT_NONE);

  return self->input_unit;
}

/**
 * csx_options_set_selection:
 * @self: options
 * @only: (array zero-terminated=1) (nullable): patterns for what to keep; none keeps everything
 * @exclude: (array zero-terminated=1) (nullable): patterns for what to leave out
 *
 * Makes loading give what csx_model_select() would choose. Of a STEP file, the other faces are then
 * not even read.
 */
void
csx_options_set_selection (CsxOptions *self, const char *const *only, const char *const *exclude)
{
  g_return_if_fail (CSX_IS_OPTIONS (self));

  g_strfreev (self->only);
  g_strfreev (self->exclude);
  self->only = only && *only ? g_strdupv ((char **) only) : NULL;
  self->exclude = exclude && *exclude ? g_strdupv ((char **) exclude) : NULL;
}

/**
 * csx_options_get_selection:
 * @self: options
 * @only: (out) (transfer none) (array zero-terminated=1) (nullable): the patterns for what to keep
 * @exclude: (out) (transfer none) (array zero-terminated=1) (nullable): those for what to leave out
 *
 * Gives what csx_options_set_selection() has set, with %NULL for no patterns.
 */
void
csx_options_get_selection (CsxOptions *self, const char *const **only, const char *const **exclude)
{
  g_return_if_fail (CSX_IS_OPTIONS (self) && only != NULL && exclude != NULL);

  *only = (const char *const *) self->only;
  *exclude = (const char *const *) self->exclude;
}

/**
 * csx_options_set_encoding:
 * @self: options
 * @encoding: (nullable): a name that g_iconv_open() knows, such as `GBK` or `CP1251`
 *
 * Gives the encoding of those names in a file that are not UTF-8. By default it is guessed, and the
 * report says so.
 */
void
csx_options_set_encoding (CsxOptions *self, const char *encoding)
{
  g_return_if_fail (CSX_IS_OPTIONS (self));

  self->encoding = g_intern_string (encoding);
}

/**
 * csx_options_get_encoding:
 * @self: options
 *
 * Returns: (nullable): the encoding of names that are not UTF-8, unless it is guessed
 */
const char *
csx_options_get_encoding (CsxOptions *self)
{
  g_return_val_if_fail (CSX_IS_OPTIONS (self), NULL);

  return self->encoding;
}

/**
 * csx_options_set_output_unit:
 * @self: options
 * @unit: a unit, or %CSX_UNIT_NONE for the model's own
 *
 * Gives the unit to save in. glTF is always in metres.
 */
void
csx_options_set_output_unit (CsxOptions *self, CsxUnit unit)
{
  g_return_if_fail (CSX_IS_OPTIONS (self));

  self->output_unit = unit;
}

/**
 * csx_options_get_output_unit:
 * @self: options
 *
 * Returns: the unit to save in, or %CSX_UNIT_NONE for the model's own
 */
CsxUnit
csx_options_get_output_unit (CsxOptions *self)
{
  g_return_val_if_fail (CSX_IS_OPTIONS (self), CSX_UNIT_NONE);

  return self->output_unit;
}

/**
 * csx_options_set_brep:
 * @self: options
 * @brep: whether IGES files hold closed shells as solids (entity 186)
 *
 * By default they hold trimmed surfaces (entity 144), which more systems read.
 */
void
csx_options_set_brep (CsxOptions *self, gboolean brep)
{
  g_return_if_fail (CSX_IS_OPTIONS (self));

  self->brep = brep;
}

/**
 * csx_options_get_brep:
 * @self: options
 *
 * Returns: whether IGES files hold closed shells as solids
 */
gboolean
csx_options_get_brep (CsxOptions *self)
{
  g_return_val_if_fail (CSX_IS_OPTIONS (self), FALSE);

  return self->brep;
}

/**
 * csx_options_set_to_origin:
 * @self: options
 * @to_origin: whether a model is moved so that it lies about the origin when it is saved
 *
 * This keeps a model at map coordinates true in formats of single precision. It is moved by round
 * numbers, which the report gives. By default it stays where it is.
 */
void
csx_options_set_to_origin (CsxOptions *self, gboolean to_origin)
{
  g_return_if_fail (CSX_IS_OPTIONS (self));

  self->to_origin = to_origin;
}

/**
 * csx_options_get_to_origin:
 * @self: options
 *
 * Returns: whether a model is moved to the origin when it is saved
 */
gboolean
csx_options_get_to_origin (CsxOptions *self)
{
  g_return_val_if_fail (CSX_IS_OPTIONS (self), FALSE);

  return self->to_origin;
}

/**
 * csx_options_set_progress:
 * @self: options
 * @func: (nullable) (scope notified) (closure user_data) (destroy destroy): hears of progress
 * @user_data: passed to @func
 * @destroy: (nullable): frees @user_data
 *
 * Sets the function that long work reports to.
 */
void
csx_options_set_progress (CsxOptions *self, CsxProgressFunc func, gpointer user_data,
                          GDestroyNotify destroy)
{
  g_return_if_fail (CSX_IS_OPTIONS (self));

  if (self->progress_destroy)
    self->progress_destroy (self->progress_data);
  self->progress = func;
  self->progress_data = user_data;
  self->progress_destroy = destroy;
}
