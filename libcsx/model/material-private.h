#pragma once

#include <csx/material.h>

struct _CsxMaterial {
  GObject parent_instance;

  char *name; /* may be NULL */
  CsxVec3 colour;
  double opacity;
  GPtrArray *statements; /* further lines of an MTL file, such as "Ns 40"; may be NULL */
};

void csx_material_add_statement (CsxMaterial *self, const char *statement);
