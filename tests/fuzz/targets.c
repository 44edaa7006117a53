#include "targets.h"

#include "io/zip.h"

#include <csx/csx.h>
#include <glib/gstdio.h>

#define MAX_TRIANGLES 5000

/* The size of an input decides what is done with it: one number for each format, and these. */
enum {
  USE_SHAPED = 14,
  USE_MEASURES,
  N_USES
};

/* Materials are only ever read from a file beside an OBJ file. */
static CsxModel *
load_with_materials (GBytes *bytes, CsxOptions *options, CsxReport *report)
{
  static const char triangle[] = "mtllib m.mtl\nusemtl a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";
  g_autofree char *folder = g_dir_make_tmp ("csx-fuzz-XXXXXX", NULL);
  g_autofree char *obj = g_build_filename (folder, "m.obj", NULL),
                  *mtl = g_build_filename (folder, "m.mtl", NULL);
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  g_file_set_contents_full (obj, triangle, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL);
  g_file_set_contents_full (mtl, size ? data : "", (gssize) size, G_FILE_SET_CONTENTS_NONE, 0600,
                            NULL);
  CsxModel *model = csx_model_load (obj, NULL, options, report, NULL, NULL);
  g_unlink (obj);
  g_unlink (mtl);
  g_rmdir (folder);
  return model;
}

/* A mutated archive fails its checksums, so anything else is taken for the members of one, with
 * form feeds between them. */
static CsxModel *
load_package (GBytes *bytes, CsxOptions *options, CsxReport *report)
{
  static const char *const members[] = { "3D/3dmodel.model", "3D/Objects/other.model",
                                         "Metadata/model_settings.config" };
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  if (size == 0 || csx_is_zip (data, size))
    return csx_model_load_bytes (bytes, "3mf", options, report, NULL, NULL);

  g_autoptr (CsxZipWriter) zip = csx_zip_writer_new ();
  for (gsize i = 0, at = 0; i < G_N_ELEMENTS (members) && at < size; i++) {
    const char *end = memchr (data + at, '\f', size - at);
    const gsize length = end ? (gsize) (end - data) - at : size - at;
    csx_zip_writer_add (zip, members[i], data + at, length);
    at += length + 1;
  }

  g_autofree char *folder = g_dir_make_tmp ("csx-fuzz-XXXXXX", NULL);
  g_autofree char *path = g_build_filename (folder, "m.3mf", NULL);
  g_autoptr (CsxOutput) output = csx_output_open (path, NULL);
  CsxModel *model = csx_zip_writer_finish (zip, output, NULL) && csx_output_commit (output, NULL)
                        ? csx_model_load (path, "3mf", options, report, NULL, NULL)
                        : NULL;
  g_unlink (path);
  g_rmdir (folder);
  return model;
}

static CsxModel *
interpolate (GBytes *bytes, CsxReport *report)
{
  g_autoptr (CsxPointSet) points = csx_point_set_load_bytes (bytes, 3, NULL, NULL);
  g_autoptr (CsxParamSurface) surface =
      points ? csx_interpolant_new (points, NULL, report, NULL, NULL) : NULL;
  if (!surface)
    return NULL;

  g_autoptr (CsxFace) face = csx_face_new (surface, NULL);
  CsxModel *model = csx_model_new (CSX_UNIT_NONE);
  csx_group_add (csx_model_get_root (model), CSX_NODE (face));
  return model;
}

/* Coarsely, since fits to a millionth would take most of the time. */
static void
check_and_write (CsxModel *model, const char *format, gboolean is_shaped, CsxOptions *options,
                 CsxReport *report)
{
  CsxBox box;
  double area, volume;

  if (!csx_model_measure (model, options, report, &box, &area, &volume, NULL, NULL))
    return;

  const double size = fmin (csx_box_diagonal (&box), 1e300);
  g_autoptr (CsxAccuracy) coarse = csx_accuracy_new (size / 100);
  csx_accuracy_set_edge_length (coarse, is_shaped ? size / 8 : 0);
  csx_options_set_accuracy (options, coarse);
  csx_options_set_fill_holes (options, is_shaped);
  if (csx_model_check (model, options, report, NULL, NULL))
    csx_model_save (model, "/dev/null", format, options, report, NULL, NULL);
}

static void
use (CsxModel *model, guint choice, CsxOptions *options, CsxReport *report)
{
  const char *format = choice == USE_SHAPED ? "stl" : csx_format_get_name (choice);
  g_autoptr (CsxMeasures) measures = NULL;

  if (format)
    check_and_write (model, format, choice == USE_SHAPED, options, report);
  else if (choice == USE_MEASURES)
    measures = csx_model_compute_measures (model, options, report, NULL, NULL);
  else
    csx_model_save (model, "/dev/null", "glb", options, report, NULL, NULL);
}

void
fuzz_one (const char *target, const guint8 *data, gsize size)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autoptr (CsxOptions) options = csx_options_new ();
  g_autoptr (CsxReport) report = csx_report_new ();
  g_autoptr (CsxModel) model = NULL;

  csx_options_set_threads (options, 1);
  csx_options_set_max_triangles (options, MAX_TRIANGLES);
  if (g_str_equal (target, "mtl"))
    model = load_with_materials (bytes, options, report);
  else if (g_str_equal (target, "3mf"))
    model = load_package (bytes, options, report);
  else if (g_str_equal (target, "points"))
    model = interpolate (bytes, report);
  else
    model = csx_model_load_bytes (bytes, target, options, report, NULL, NULL);
  if (model)
    use (model, (guint) (size % N_USES), options, report);
}
