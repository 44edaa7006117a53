#include "obj/obj.h"

const CsxFormat csx_obj_format = {
  .name = "obj",
  .title = "OBJ",
  .extensions = { ".obj" },
  .write = csx_obj_write,
  .meshes_only = TRUE,
};
