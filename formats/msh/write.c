/* Writes Gmsh's MSH 4.1, as text. Each entity is in one physical group, since solvers take an
 * element that is in two for two elements. */

#include "bodies.h"
#include "io/buffer.h"
#include "io/text.h"
#include "model/report-private.h"
#include "msh/writer.h"

#define LONGEST_NAME 127 /* in bytes, by the format's manual */

static const guint element_types[] = { 15, 1, 2 }; /* by dimension */

static guint32
number_physical (CsxMshWriter *self, guint dimension, const char *name)
{
  g_autofree char *plain = g_strdelimit (csx_text_make_plain (name), "\"", '\'');

  csx_text_shorten (plain, LONGEST_NAME);

  g_autofree char *key = g_strdup_printf ("%u %s", dimension, plain);
  guint32 number = GPOINTER_TO_UINT (g_hash_table_lookup (self->numbers, key));
  if (!number) {
    number = g_hash_table_size (self->numbers) + 1;
    g_hash_table_insert (self->numbers, g_steal_pointer (&key), GUINT_TO_POINTER (number));
    g_string_append_printf (self->physicals, "%u %u \"%s\"\n", dimension, number, plain);
  }
  return number;
}

static gboolean
add_body (const CsxLeaf *leaf, gpointer data)
{
  CsxMshWriter *self = data;
  const char *name = leaf->name ? leaf->name : CSX_UNNAMED_PART;
  CsxMshCut *cut = g_hash_table_lookup (self->cuts, leaf->node);

  if (!cut)
    g_hash_table_insert (self->cuts, leaf->node, cut = csx_msh_cut_new (CSX_MESH (leaf->node)));

  const CsxMshBody body = {
    .placed = csx_place_mesh (leaf, self->scale),
    .cut = cut,
    .first_entity = self->entities.len,
    .physical = cut->n_solids ? number_physical (self, CSX_MSH_VOLUME, name) : 0,
    .first_node = self->n_nodes + 1,
  };
  csx_array_foreach (piece, &cut->pieces) {
    const guint32 dimension = csx_least_corners (piece->part->primitive) - 1;
    const CsxMshEntity entity = {
      .piece = piece,
      .body = self->bodies.len,
      .dimension = dimension,
      .tag = ++self->n_entities[dimension],
      .physical = number_physical (self, dimension, piece->part->name ? piece->part->name : name),
      .first_element = self->n_elements + 1,
    };
    csx_array_push (&self->entities, entity);
    self->n_elements += piece->count;
  }
  csx_array_push (&self->bodies, body);
  self->n_nodes += cut->positions.len;
  return TRUE;
}

static CsxVec3
get_node (const CsxMshBody *body, guint32 node)
{
  return csx_transform_point (&body->placed.transform,
                              body->placed.mesh->positions[body->cut->positions.at[node]]);
}

static void
describe_entity (const CsxMshWriter *self, const CsxMshEntity *entity, GString *text)
{
  const CsxMshBody *body = &self->bodies.at[entity->body];
  CsxBox box = csx_box_empty ();

  for (guint32 i = 0; i < entity->piece->count * (entity->dimension + 1); i++)
    csx_box_add (&box, get_node (body, body->cut->nodes.at[entity->piece->first + i]));
  csx_buffer_add_integer (text, entity->tag);
  csx_buffer_add_vec3 (text, box.min, body->placed.decimals);
  if (entity->dimension > 0)
    csx_buffer_add_vec3 (text, box.max, body->placed.decimals);
  g_string_append_printf (text, " 1 %u%s\n", entity->physical, entity->dimension > 0 ? " 0" : "");
}

static void
plan_entities (CsxMshWriter *self)
{
  GString *text = self->plan.text;

  g_string_append_printf (text, "$PhysicalNames\n%u\n%s$EndPhysicalNames\n$Entities\n%u %u %u 0\n",
                          g_hash_table_size (self->numbers), self->physicals->str,
                          self->n_entities[0], self->n_entities[1], self->n_entities[2]);
  for (guint dimension = 0; dimension < CSX_MSH_VOLUME; dimension++)
    csx_array_foreach (entity, &self->entities)
      if (entity->dimension == dimension)
        describe_entity (self, entity, text);
  g_string_append (text, "$EndEntities\n");
}

static void
write_tags (GString *buffer, gconstpointer data, guint32 subject, guint32 first, guint32 count)
{
  const CsxMshBody *body = &((const CsxMshWriter *) data)->bodies.at[subject];

  for (guint32 i = first; i < first + count; i++) {
    csx_buffer_add_integer (buffer, body->first_node + i);
    g_string_append_c (buffer, '\n');
  }
}

static void
write_nodes (GString *buffer, gconstpointer data, guint32 subject, guint32 first, guint32 count)
{
  const CsxMshBody *body = &((const CsxMshWriter *) data)->bodies.at[subject];

  for (guint32 i = first; i < first + count; i++) {
    const gsize start = buffer->len;
    csx_buffer_add_vec3 (buffer, get_node (body, i), body->placed.decimals);
    g_string_append_c (g_string_erase (buffer, (gssize) start, 1), '\n');
  }
}

static void
write_elements (GString *buffer, gconstpointer data, guint32 subject, guint32 first, guint32 count)
{
  const CsxMshWriter *self = data;
  const CsxMshEntity *entity = &self->entities.at[subject];
  const CsxMshBody *body = &self->bodies.at[entity->body];
  const gsize size = entity->dimension + 1;
  const gboolean backwards = body->placed.mirrored && size == 3;

  for (guint32 i = first; i < first + count; i++) {
    const guint32 *nodes = &body->cut->nodes.at[entity->piece->first + size * i];
    csx_buffer_add_integer (buffer, entity->first_element + i);
    for (gsize k = 0; k < size; k++)
      csx_buffer_add_integer (g_string_append_c (buffer, ' '),
                              body->first_node + nodes[backwards ? size - 1 - k : k]);
    g_string_append_c (buffer, '\n');
  }
}

static void
begin_section (CsxMshWriter *self, const char *name, guint64 count)
{
  g_string_append_printf (self->plan.text,
                          "$%s\n%u %" G_GUINT64_FORMAT " 1 %" G_GUINT64_FORMAT "\n", name,
                          self->entities.len, count, count);
}

static void
plan_mesh (CsxMshWriter *self)
{
  CsxPlan *plan = &self->plan;

  begin_section (self, "Nodes", self->n_nodes);
  csx_array_foreach (entity, &self->entities) {
    const CsxMshPiece *piece = entity->piece;
    g_string_append_printf (plan->text, "%u %u 0 %u\n", entity->dimension, entity->tag,
                            piece->n_nodes);
    csx_plan_add_run (plan, write_tags, entity->body, piece->first_node, piece->n_nodes);
    csx_plan_add_run (plan, write_nodes, entity->body, piece->first_node, piece->n_nodes);
  }
  g_string_append (plan->text, "$EndNodes\n");

  begin_section (self, "Elements", self->n_elements);
  for (guint32 i = 0; i < self->entities.len; i++) {
    const CsxMshEntity *entity = &self->entities.at[i];
    g_string_append_printf (plan->text, "%u %u %u %u\n", entity->dimension, entity->tag,
                            element_types[entity->dimension], entity->piece->count);
    csx_plan_add_run (plan, write_elements, i, 0, entity->piece->count);
  }
  g_string_append (plan->text, "$EndElements\n");
}

static gboolean
write_script (const CsxMshWriter *self, const CsxExport *export, GError **error)
{
  const char *path = csx_output_get_path (export->output);
  g_autofree char *script_path = path ? g_strconcat (path, ".geo", NULL) : NULL;
  gboolean has_solids = FALSE;

  csx_array_foreach (body, &self->bodies)
    has_solids |= body->cut->n_solids > 0;
  /* An earlier script must not outlive its mesh. */
  if (!has_solids && !(path && g_file_test (script_path, G_FILE_TEST_EXISTS)))
    return TRUE;
  if (!path) {
    csx_report_add (export->job->report, CSX_NOTE_SKIPPED, NULL, NULL, 1,
                    "the volumes, since a stream has no place for their script");
    return TRUE;
  }

  g_autoptr (GString) script =
      g_string_new ("// Written by csx. Give this file to gmsh -3, to fill the solids.\n"
                    "Merge StrPrefix(CurrentFileName);\n");
  CsxOutput *output = csx_output_open_companion (export->output, script_path, error);
  if (!output)
    return FALSE;
  csx_msh_declare_volumes (self, script);
  csx_output_flush (output, script);
  return TRUE;
}

static void
writer_clear (CsxMshWriter *self)
{
  csx_plan_clear (&self->plan);
  g_hash_table_unref (self->cuts);
  g_hash_table_unref (self->numbers);
  g_string_free (self->physicals, TRUE);
  csx_array_clear (&self->bodies);
  csx_array_clear (&self->entities);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxMshWriter, writer_clear)

static gboolean
write_msh (const CsxExport *export, GError **error)
{
  g_autoptr (CsxModel) bodies =
      csx_gather_bodies (export, CSX_BODIES_JOIN_PATCHES | CSX_BODIES_KEEP_CURVES, "MSH", error);
  if (!bodies)
    return FALSE;

  g_auto (CsxMshWriter) self = {
    .plan = csx_plan_begin (&self),
    .scale = export->scale,
    .cuts = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) csx_msh_cut_free),
    .numbers = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
    .physicals = g_string_new (NULL),
  };
  csx_model_walk (bodies, add_body, &self);
  if (!write_script (&self, export, error))
    return FALSE;
  g_string_append (self.plan.text, "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n");
  plan_entities (&self);
  plan_mesh (&self);
  csx_plan_write (&self.plan, export->output, export->job->crew);
  return TRUE;
}

const CsxFormat csx_msh_format = {
  .name = "msh",
  .title = "Gmsh's MSH",
  .extensions = { ".msh" },
  .write = write_msh,
  .meshes_only = TRUE,
};
