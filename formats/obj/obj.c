#include "obj/obj.h"

#include <string.h>

gboolean
csx_mtl_is_carried (const char *keyword, gsize length)
{
  static const char *const keywords[] = { "Ka",    "Ks",    "Ke",        "Tf",    "Ns",
                                          "Ni",    "illum", "sharpness", "bump",  "disp",
                                          "decal", "refl",  "norm",      "Pr",    "Pm",
                                          "Ps",    "Pc",    "Pcr",       "aniso", "anisor" };

  for (gsize i = 0; i < G_N_ELEMENTS (keywords); i++)
    if (length == strlen (keywords[i]) && g_ascii_strncasecmp (keyword, keywords[i], length) == 0)
      return TRUE;
  return length > strlen ("map_") && g_ascii_strncasecmp (keyword, "map_", strlen ("map_")) == 0;
}

const CsxFormat csx_obj_format = {
  .name = "obj",
  .title = "OBJ",
  .extensions = { ".obj" },
  .recognise = csx_obj_recognise,
  .read = csx_obj_read,
  .write = csx_obj_write,
  .meshes_only = TRUE,
};

const CsxFormat csx_obj_nurbs_format = {
  .name = "obj-nurbs",
  .title = "free-form OBJ",
  .extensions = { ".obj" },
  .read = csx_obj_read,
  .write = csx_obj_write_nurbs,
};
