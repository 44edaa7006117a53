#pragma once

#include <csx/node.h>

struct _CsxNode {
  GObject parent_instance;

  char *name;            /* UTF-8, or NULL */
  CsxMaterial *material; /* NULL to inherit one */
  gboolean hidden;
  int level;
  guint entity; /* its number in the file that it came from, or 0 */
};

/* Gives @to the name, material, visibility, level and entity number of @from. */
void csx_node_copy_style (CsxNode *to, const CsxNode *from);
