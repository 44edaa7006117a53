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
