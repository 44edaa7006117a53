/* A model's tree with its instances expanded. An instance and what it places are one branch. */

#pragma once

#include "scene/item.h"

#define VIEW_ROOT 0

typedef struct {
  CsxNode *node;          /* a group or a leaf */
  CsxNode *instance;      /* that places it, or NULL */
  CsxTransform transform; /* from the node's coordinates to the model's */
  guint parent;
  guint placement;               /* the nearest branch from here up with an instance, or the root */
  guint first_child, n_children; /* they follow each other */
  guint first_item, n_items;     /* as do all leaves below it */
} ViewBranch;

/* The root comes first. */
ViewBranch *view_list_branches (CsxModel *model, guint *n_branches);

/* That of its instance, or else that of its node, or NULL. */
const char *view_branch_get_name (const ViewBranch *self);
/* Whether either name holds @words, which are case-folded. */
gboolean view_branch_matches (const ViewBranch *self, const char *words);
