#pragma once

/* Copies of trees that lack some nodes. What is untouched is shared with the original, what was
 * shared stays shared, and the overrides of instances follow the nodes that they name. */

#include <csx/model.h>
#include <csx/options.h>

typedef enum {
  CSX_PRUNE_INHERIT, /* as for the node above */
  CSX_PRUNE_TAKE,    /* with all below it that is not dropped */
  CSX_PRUNE_DROP,    /* with all below it */
} CsxPruneVerdict;

/* Judges a node, or with a NULL @node a part of a mesh. @name may be NULL. */
typedef CsxPruneVerdict (*CsxPruneFunc) (CsxNode *node, const char *name, gpointer data);

/* select.c. What the selection in @options says of a name, which may be NULL. */
CsxPruneVerdict csx_options_judge_name (const CsxOptions *options, const char *name);

/* A new reference, or NULL if nothing is left. @taken is what the top inherits. */
CsxNode *csx_node_prune (CsxNode *node, gboolean taken, CsxPruneFunc func, gpointer data);
