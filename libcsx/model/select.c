/* Chooses among the objects of a model by their names. */

#include "model/group-private.h"
#include "model/instance-private.h"
#include "model/mesh-private.h"
#include "model/model-private.h"
#include "model/options-private.h"
#include "model/prune.h"

#include <csx/error.h>
#include <csx/select.h>
#include <fnmatch.h>
#include <string.h>

#define NAMES_SUGGESTED 5
#define LONGEST_COMPARED 200 /* bytes of a name */

static void
list_names (CsxNode *node, GHashTable *seen, GHashTable *names)
{
  if (node->name)
    g_hash_table_insert (names, node->name, GUINT_TO_POINTER (CSX_PRUNE_INHERIT));
  if (CSX_IS_INSTANCE (node) && g_hash_table_add (seen, node))
    list_names (CSX_INSTANCE (node)->definition, seen, names);
  if (CSX_IS_GROUP (node) && g_hash_table_add (seen, node))
    for (guint i = 0; i < CSX_GROUP (node)->children->len; i++)
      list_names (CSX_GROUP (node)->children->pdata[i], seen, names);
  if (CSX_IS_MESH (node) && g_hash_table_add (seen, node))
    for (guint32 i = 0; i < CSX_MESH (node)->n_parts; i++)
      if (CSX_MESH (node)->parts[i].name)
        g_hash_table_insert (names, CSX_MESH (node)->parts[i].name,
                             GUINT_TO_POINTER (CSX_PRUNE_INHERIT));
}

/* GLib's match takes brackets literally, as in "Body[1]", and counts characters whatever the
 * locale; the C library's takes brackets as sets. */
static gboolean
matches (const char *pattern, const char *name)
{
  return g_pattern_match_simple (pattern, name) ||
         (strchr (pattern, '[') && fnmatch (pattern, name, FNM_NOESCAPE) == 0);
}

static gboolean
matches_any (char *const *patterns, const char *name)
{
  for (; name && patterns && *patterns; patterns++) {
    g_autofree char *pattern = g_utf8_make_valid (*patterns, -1);

    if (matches (pattern, name))
      return TRUE;
  }
  return FALSE;
}

CsxPruneVerdict
csx_options_judge_name (const CsxOptions *options, const char *name)
{
  return matches_any (options->exclude, name) ? CSX_PRUNE_DROP
         : matches_any (options->only, name)  ? CSX_PRUNE_TAKE
                                              : CSX_PRUNE_INHERIT;
}

/* The fewest edits that turn @word into some stretch of @name, in any case (Sellers, 1980). */
static guint
count_edits (const char *word, const char *name)
{
  const gsize length = strnlen (name, LONGEST_COMPARED);
  guint row[LONGEST_COMPARED + 1] = { 0 }, least = G_MAXUINT;

  for (; *word; word++) {
    if (*word == '*' || *word == '?')
      continue;

    guint diagonal = row[0]++;
    for (gsize i = 1; i <= length; i++) {
      const guint replaced = diagonal + (g_ascii_tolower (*word) != g_ascii_tolower (name[i - 1]));
      diagonal = row[i];
      row[i] = MIN (replaced, MIN (row[i], row[i - 1]) + 1);
    }
  }
  for (gsize i = 0; i <= length; i++)
    least = MIN (least, row[i]);
  return least;
}

typedef struct {
  const char *name;
  guint edits;
  gsize surplus; /* the difference in length */
} Suggestion;

static int
compare_suggestions (const void *first, const void *second)
{
  const Suggestion *a = first, *b = second;

  return a->edits != b->edits       ? CSX_COMPARE (a->edits, b->edits)
         : a->surplus != b->surplus ? CSX_COMPARE (a->surplus, b->surplus)
                                    : strcmp (a->name, b->name);
}

static void
fail_unmatched (GHashTable *names, const char *pattern, GError **error)
{
  csx_auto_array CSX_ARRAY (Suggestion) suggestions = { 0 };
  g_autoptr (GString) text = g_string_new (NULL);
  GHashTableIter iter;
  gpointer name;

  for (g_hash_table_iter_init (&iter, names); g_hash_table_iter_next (&iter, &name, NULL);)
    csx_array_push (&suggestions, (Suggestion){ name, count_edits (pattern, name),
                                                (gsize) ABS ((gssize) strlen (name) -
                                                             (gssize) strlen (pattern)) });
  csx_array_sort (&suggestions, compare_suggestions);
  for (guint32 i = 0; i < MIN (suggestions.len, NAMES_SUGGESTED); i++)
    g_string_append_printf (text, "%s\"%s\"", i ? ", " : "the nearest names are ",
                            suggestions.at[i].name);
  g_set_error (error, CSX_ERROR, CSX_ERROR_EMPTY, "no name matches \"%s\"; %s", pattern,
               text->len ? text->str : "nothing in the model has one");
}

static gboolean
mark_names (GHashTable *names, const char *const *patterns, CsxPruneVerdict verdict, GError **error)
{
  for (; patterns && *patterns; patterns++) {
    g_autofree char *pattern = g_utf8_make_valid (*patterns, -1);
    gboolean found = FALSE;
    GHashTableIter iter;
    gpointer name;

    for (g_hash_table_iter_init (&iter, names); g_hash_table_iter_next (&iter, &name, NULL);)
      if (matches (pattern, name)) {
        g_hash_table_iter_replace (&iter, GUINT_TO_POINTER (verdict));
        found = TRUE;
      }
    if (!found) {
      fail_unmatched (names, pattern, error);
      return FALSE;
    }
  }
  return TRUE;
}

static CsxPruneVerdict
judge_name (CsxNode *node, const char *name, gpointer names)
{
  return name ? GPOINTER_TO_UINT (g_hash_table_lookup (names, name)) : CSX_PRUNE_INHERIT;
}

/**
 * csx_model_select:
 * @self: a model
 * @only: (array zero-terminated=1) (nullable): patterns for what to keep; none keeps everything
 * @exclude: (array zero-terminated=1) (nullable): patterns for what to leave out
 * @error: %CSX_ERROR_EMPTY if nothing is left, or if a pattern matches no name; the message then
 *   lists the nearest names
 *
 * Chooses groups, instances, faces, curves and the parts of meshes by their names. Each comes or
 * goes with all that is below it, and what is kept stays in its place. Exclusion wins.
 *
 * A pattern must match a whole name, in its letter case. `*` stands for any text, `?` for one
 * character, and `[a-c]` for one of a set.
 *
 * Returns: (transfer full) (nullable): a model that shares with @self all that is unchanged
 */
CsxModel *
csx_model_select (CsxModel *self, const char *const *only, const char *const *exclude,
                  GError **error)
{
  g_return_val_if_fail (CSX_IS_MODEL (self), NULL);

  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) names = g_hash_table_new (g_str_hash, g_str_equal); /* with verdicts */
  list_names (CSX_NODE (self->root), seen, names);
  if (!mark_names (names, only, CSX_PRUNE_TAKE, error) ||
      !mark_names (names, exclude, CSX_PRUNE_DROP, error))
    return NULL;

  g_autoptr (CsxNode) root =
      csx_node_prune (CSX_NODE (self->root), !only || !*only, judge_name, names);
  if (!root) {
    g_set_error_literal (error, CSX_ERROR, CSX_ERROR_EMPTY, "the choice of names leaves nothing");
    return NULL;
  }

  CsxModel *model = csx_model_new_like (self);
  model->format = self->format;
  g_set_object (&model->root, CSX_GROUP (root));
  return model;
}
