#include "obj/obj.h"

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
