/* Makes the leaves of the tree in parallel. Each has its own slot, and failures are reported in the
 * order of the leaves, so the result is the same for any number of threads. */

#include "model/instance-private.h"
#include "step/reader.h"

/* Neighbouring faces share edges, and lie near each other in the file. */
#define LEAVES_PER_TASK 16

/* The text of a large file is let go of after so many tasks, and comes back where it is needed. */
#define TASKS_PER_RELEASE 512

typedef struct {
  CsxStepReader *reader;
  CsxStepWorker **workers; /* each allocated by its own thread, so that they share no cache line */
  GPtrArray **losses;      /* by task; NULL if there are none */
} Making;

static CsxNode *
make_node (CsxStepWorker *worker, const CsxStepLeaf *leaf, GPtrArray *losses)
{
  const CsxStepType type = csx_step_type (&worker->parser, leaf->id);

  if (leaf->is_face) {
    CsxFace *face = csx_step_face (worker, leaf->id);

    if (face)
      face->reversed ^= leaf->flipped;
    return CSX_NODE (face);
  }
  if (csx_step_is_tessellated (type))
    return CSX_NODE (csx_step_mesh (worker, leaf->id, losses));
  if (type == CSX_STEP_POINT || type == CSX_STEP_VERTEX)
    return CSX_NODE (csx_step_lone_point (worker, leaf->id));
  return CSX_NODE (csx_step_wire (worker, leaf->id));
}

/* A cause that lies deeper is told as that of the leaf. */
static void
blame (CsxStepParser *parser, CsxStepId id)
{
  g_autofree char *what = csx_step_describe (parser, id);

  if (!g_str_has_prefix (parser->failure->message, what))
    g_prefix_error (&parser->failure, "%s: ", what);
}

static void
make_leaf (CsxStepWorker *worker, const CsxStepLeaf *leaf, GPtrArray *losses)
{
  worker->units = leaf->units;

  CsxNode *node = make_node (worker, leaf, losses);
  if (worker->parser.failure) {
    g_clear_object (&node);
    blame (&worker->parser, leaf->id);
  }
  if (!node)
    return;

  const CsxStepStyle style = csx_step_get_style (worker, leaf->id, leaf->style);
  CsxMaterial *material = leaf->is_face || CSX_IS_MESH (node) ? style.surface : style.curve;
  if (material)
    csx_node_set_material (node, material);
  node->name = csx_step_item_name (worker, leaf->id);
  node->hidden = style.hidden;
  node->level = style.level;
  node->entity = csx_step_number (&worker->parser, leaf->id);

  gpointer *slot = &leaf->parent->children->pdata[leaf->index];
  g_object_unref (*slot);
  *slot = node;
}

static CsxStepWorker *
new_worker (const CsxStepWorker *main)
{
  CsxStepWorker *worker = g_new (CsxStepWorker, 1);

  /* Only the main thread may tell the report that it has guessed an encoding. */
  *worker = (CsxStepWorker){ .parser = { .file = main->parser.file, .budget = main->parser.budget },
                             .decoder = { .job = main->decoder.job, .has_guessed = TRUE },
                             .styles = main->styles,
                             .kept = main->kept,
                             .first_edge = main->first_edge };
  return worker;
}

static void
run_task (gsize index, guint thread, gpointer data)
{
  const Making *self = data;
  const CsxStepReader *reader = self->reader;
  g_autoptr (GPtrArray) losses = g_ptr_array_new_with_free_func (g_free);

  if (index % TASKS_PER_RELEASE == TASKS_PER_RELEASE - 1)
    csx_input_release (reader->input, reader->file.text, reader->file.text + reader->file.size);
  if (!self->workers[thread])
    self->workers[thread] = new_worker (&reader->worker);

  CsxStepWorker *worker = self->workers[thread];
  for (gsize i = index * LEAVES_PER_TASK;
       i < MIN ((index + 1) * LEAVES_PER_TASK, reader->leaves.len) && !worker->parser.failure;
       i++) {
    make_leaf (worker, &reader->leaves.at[i], losses);
    csx_step_catch (&worker->parser, losses);
  }
  if (losses->len)
    self->losses[index] = g_steal_pointer (&losses);
}

static void
retire_worker (CsxStepReader *self, CsxStepWorker *worker)
{
  for (CsxStepMend mend = 0; mend < CSX_STEP_N_MENDS; mend++)
    csx_step_mend (&self->worker, mend, worker->mended[mend]);
  csx_step_settle (&worker->parser);
  csx_step_worker_clear (worker);
  g_free (worker);
}

/* Returns whether anything is left of a node. */
static gboolean
drop_empty (CsxNode *node, GHashTable *seen)
{
  if (CSX_IS_INSTANCE (node))
    return drop_empty (CSX_INSTANCE (node)->definition, seen);
  if (!CSX_IS_GROUP (node))
    return TRUE;

  GPtrArray *children = CSX_GROUP (node)->children;
  if (g_hash_table_add (seen, node)) {
    guint n_kept = 0;

    for (guint i = 0; i < children->len; i++)
      if (drop_empty (children->pdata[i], seen)) {
        CSX_SWAP (children->pdata[n_kept], children->pdata[i]);
        n_kept++;
      }
    g_ptr_array_set_size (children, (int) n_kept);
  }
  return children->len > 0;
}

void
csx_step_make_leaves (CsxStepReader *self)
{
  const CsxJob *job = self->load->job;
  const gsize n_tasks = ((gsize) self->leaves.len + LEAVES_PER_TASK - 1) / LEAVES_PER_TASK;
  g_autofree CsxStepWorker **workers = g_new0 (CsxStepWorker *, csx_crew_get_size (job->crew));
  g_autofree GPtrArray **losses = g_new0 (GPtrArray *, n_tasks);
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  csx_job_run (job, "reading", n_tasks, run_task, &(Making){ self, workers, losses });
  for (guint i = 0; i < csx_crew_get_size (job->crew); i++)
    if (workers[i])
      retire_worker (self, workers[i]);
  for (gsize i = 0; i < n_tasks; i++)
    if (losses[i])
      g_ptr_array_extend_and_steal (self->losses, losses[i]);
  csx_step_spend (self->parser, 0);
  csx_step_report (self, CSX_NOTE_LOST);

  for (guint i = 0; i < self->made->len; i++)
    drop_empty (self->made->pdata[i], seen);
  /* Open CASCADE calls pieces of one skin closed. Taken for solids, they would not be sewn. */
  for (guint i = 0; i < self->free_shells->len; i++) {
    CsxGroup *shell = self->free_shells->pdata[i];
    shell->solid = !csx_group_has_unpaired_edge (shell);
  }
}
