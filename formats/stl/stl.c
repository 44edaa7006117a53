#include "stl/stl.h"

static gboolean
recognise (const CsxInput *input)
{
  return csx_stl_has_binary_size (input) || csx_stl_looks_like_text (input);
}

static CsxModel *
read_stl (const CsxInput *input, const CsxJob *job, GError **error)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_NONE);
  /* Binary files may also begin with "solid". */
  const gboolean is_text = !csx_stl_has_binary_size (input) && csx_stl_looks_like_text (input);

  return (is_text ? csx_stl_read_text : csx_stl_read_binary) (input, job, model, error)
             ? g_steal_pointer (&model)
             : NULL;
}

const CsxFormat csx_stl_format = {
  .name = "stl",
  .title = "STL",
  .extensions = { ".stl" },
  .recognise = recognise,
  .read = read_stl,
  .write = csx_stl_write,
  .meshes_only = TRUE,
  .single_precision = TRUE,
};

const CsxFormat csx_stl_text_format = {
  .name = "stl-text",
  .title = "text STL",
  .extensions = { ".stl" },
  .read = read_stl,
  .write = csx_stl_write_text,
  .meshes_only = TRUE,
  .single_precision = TRUE,
};
