#include "measure/digest.h"

#include "base/text.h"

#include <string.h>

static const struct {
  CsxNoteKind kind;
  const char *heading;
  gboolean has_length;
} kinds[] = {
  { CSX_NOTE_LOST, "Lost", FALSE },
  { CSX_NOTE_UNSOUND, "Unsound", FALSE },
  { CSX_NOTE_OPEN_EDGE, "Open edge", TRUE },
  { CSX_NOTE_WARNING, "Warning", FALSE },
  { CSX_NOTE_REPAIRED, "Repaired", FALSE },
  { CSX_NOTE_APPROXIMATED, "Approximated", FALSE },
  { CSX_NOTE_SKIPPED, "Skipped", FALSE },
  { CSX_NOTE_STATED, "Confirmed", FALSE },
  { CSX_NOTE_QUALITY, "Triangles", FALSE },
  { CSX_NOTE_GAP, "Sewing", TRUE },
  { CSX_NOTE_DEVIATION, "Accuracy of the display", TRUE },
};

typedef struct {
  ViewDigest *digest;
  const ViewScene *scene;
  GHashTable *items;  /* 1 + the first of each node */
  GHashTable *groups; /* 1 + the index, by what its notes have in common; of one kind */
} Sorter;

/* A message without the name of its node and without its numbers. */
static char *
get_gist (const char *message, CsxNode *node)
{
  g_autofree char *name = node ? csx_node_describe (node) : NULL;
  GString *gist = g_string_new (NULL);

  if (name && g_str_has_prefix (message, name))
    message += strlen (name) + strspn (message + strlen (name), ": ");
  for (const char *p = message; *p; p++)
    if (!g_ascii_isdigit (*p) || (p > message && g_ascii_isalpha (p[-1])) || g_ascii_isalpha (p[1]))
      g_string_append_c (gist, *p);
    else {
      g_string_append (gist, "…");
      while (g_ascii_isdigit (p[1]) || (p[1] == '.' && g_ascii_isdigit (p[2])))
        p++;
    }
  return g_string_free (gist, FALSE);
}

static guint
find_group (const Sorter *self, const char *heading, const char *message, CsxNode *node)
{
  GArray *groups = self->digest->groups;
  g_autofree char *gist = get_gist (message, node);

  if (!g_hash_table_contains (self->groups, gist)) {
    g_array_append_vals (groups, &(ViewNoteGroup){ heading, .text = view_make_plain (gist) }, 1);
    g_hash_table_insert (self->groups, g_strdup (gist), GUINT_TO_POINTER (groups->len));
  }
  return GPOINTER_TO_UINT (g_hash_table_lookup (self->groups, gist)) - 1;
}

static void
add_notes (const Sorter *self, CsxReport *report, gsize rank)
{
  for (guint i = 0; i < csx_report_get_n_notes (report); i++) {
    if (csx_report_get_kind (report, i) != kinds[rank].kind)
      continue;
    const char *message = csx_report_get_message (report, i);
    CsxNode *node = csx_report_get_node (report, i);
    ViewNote note = { kinds[rank].kind, view_make_plain (message),
                      kinds[rank].has_length ? csx_report_get_value (report, i) : NAN,
                      GPOINTER_TO_UINT (g_hash_table_lookup (self->items, node)) - 1,
                      .group = find_group (self, kinds[rank].heading, message, node) };

    if (note.item != VIEW_NO_ITEM && csx_report_get_position (report, i, &note.position))
      note.position = csx_transform_point (&self->scene->items[note.item].transform, note.position);
    else
      note.position = csx_vec3 (NAN, NAN, NAN);
    g_array_index (self->digest->groups, ViewNoteGroup, note.group).n_notes++;
    g_array_append_val (self->digest->notes, note);
  }
}

static int
compare_notes (gconstpointer first, gconstpointer second)
{
  const ViewNote *a = first, *b = second;
  return (a->group > b->group) - (a->group < b->group);
}

static void
add_count (GString *text, guint64 count, const char *one, const char *many)
{
  g_autofree char *words = view_format_count (count, one, many);

  if (count > 0)
    g_string_append_printf (text, "%s%s", text->len ? ", " : "", words);
}

static void
judge (ViewDigest *self, const CsxFigures *total)
{
  GString *text = g_string_new (NULL);
  guint n_lost = 0, n_unsound = 0;

  for (guint i = 0; i < self->notes->len; i++) {
    n_lost += g_array_index (self->notes, ViewNote, i).kind == CSX_NOTE_LOST;
    n_unsound += g_array_index (self->notes, ViewNote, i).kind == CSX_NOTE_UNSOUND;
  }
  if (total) {
    add_count (text, total->solids, "closed solid", "closed solids");
    add_count (text, total->open_edges, "open edge", "open edges");
  }
  if (text->len == 0)
    g_string_append (text, !total ? "Not measured" : total->area > 0 ? "No solid" : "No faces");
  add_count (text, n_lost, "loss", "losses");
  add_count (text, n_unsound, "fault", "faults");
  self->verdict = g_string_free (text, FALSE);
  self->is_sound = total && total->open_edges == 0 && n_lost + n_unsound == 0;
}

ViewDigest *
view_digest_new (const ViewScene *scene, CsxReport *loading, const CsxFigures *total)
{
  ViewDigest *self = g_new0 (ViewDigest, 1);
  g_autoptr (GHashTable) items = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) groups = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  const Sorter sorter = { self, scene, items, groups };

  self->groups = g_array_new (FALSE, FALSE, sizeof (ViewNoteGroup));
  self->notes = g_array_new (FALSE, FALSE, sizeof (ViewNote));
  for (guint i = scene->n_items; i > 0; i--)
    g_hash_table_insert (items, scene->items[i - 1].node, GUINT_TO_POINTER (i));
  for (gsize rank = 0; rank < G_N_ELEMENTS (kinds); rank++) {
    g_hash_table_remove_all (groups);
    add_notes (&sorter, loading, rank);
    add_notes (&sorter, scene->report, rank);
  }
  g_array_sort (self->notes, compare_notes);
  for (guint i = self->notes->len; i-- > 0;)
    g_array_index (self->groups, ViewNoteGroup, g_array_index (self->notes, ViewNote, i).group)
        .first_note = i;
  judge (self, total);
  return self;
}

void
view_digest_free (ViewDigest *self)
{
  for (guint i = 0; i < self->groups->len; i++)
    g_free (g_array_index (self->groups, ViewNoteGroup, i).text);
  for (guint i = 0; i < self->notes->len; i++)
    g_free (g_array_index (self->notes, ViewNote, i).text);
  g_array_unref (self->groups);
  g_array_unref (self->notes);
  g_free (self->verdict);
  g_free (self);
}

ViewPick
view_note_to_pick (const ViewNote *self, const ViewScene *scene)
{
  const ViewItem *item = &scene->items[self->item];
  ViewPick best = view_pick_branch (scene, item->branch);
  double least = INFINITY;

  if (!csx_vec3_is_finite (self->position))
    return best;
  best.point = self->position;
  view_pick_settle (&best, scene, NULL);
  for (guint n = 0; n < item->shape->n_uses && self->kind == CSX_NOTE_OPEN_EDGE; n++) {
    ViewPick pick = { VIEW_PICK_EDGE, self->item, view_shape_get_edge (item->shape, n),
                      .point = self->position };

    if (!item->shape->skeleton->edges[pick.index].is_open)
      continue;
    view_pick_settle (&pick, scene, NULL);
    if (csx_vec3_distance (pick.point, self->position) < least) {
      least = csx_vec3_distance (pick.point, self->position);
      best = pick;
    }
  }
  return best;
}
