/* Gmsh leaves a volume of a .msh file empty, and refuses to have it declared again. So the volumes
 * are declared in a script beside the file. */

#include "msh/writer.h"

typedef struct {
  guint32 solid, shell, tag;
} Side;

typedef CSX_ARRAY (Side) Sides;

static int
compare_sides (const void *first, const void *second)
{
  const Side *a = first, *b = second;

  return a->solid != b->solid   ? CSX_COMPARE (a->solid, b->solid)
         : a->shell != b->shell ? CSX_COMPARE (a->shell, b->shell)
                                : CSX_COMPARE (a->tag, b->tag);
}

/* Declares a loop for each shell of the solid that @side is the first of. Returns the next one. */
static const Side *
declare_loops (const Side *side, const Side *end, guint32 *n_loops, GString *script)
{
  for (const guint32 solid = side->solid; side < end && side->solid == solid;) {
    const Side *first = side;

    g_string_append_printf (script, "Surface Loop(%u) = {", ++*n_loops);
    for (; side < end && side->shell == first->shell; side++)
      g_string_append_printf (script, "%s%u", side == first ? "" : ", ", side->tag);
    g_string_append (script, "};\n");
  }
  return side;
}

void
csx_msh_declare_volumes (const CsxMshWriter *self, GString *script)
{
  g_autoptr (GHashTable) declared = g_hash_table_new (NULL, NULL);
  csx_auto_array Sides sides = { 0 };
  guint32 n_loops = 0, n_volumes = 0;

  csx_array_foreach (body, &self->bodies) {
    sides.len = 0;
    for (guint32 i = 0; i < body->cut->pieces.len; i++) {
      const CsxMshEntity *entity = &self->entities.at[body->first_entity + i];
      if (entity->piece->solid != CSX_NO_INDEX)
        csx_array_push (&sides, (Side){ entity->piece->solid, entity->piece->shell, entity->tag });
    }
    csx_array_sort (&sides, compare_sides);
    for (const Side *side = sides.at; sides.len > 0 && side < sides.at + sides.len;) {
      const guint32 first_loop = n_loops + 1;
      const gboolean is_new = g_hash_table_add (declared, GUINT_TO_POINTER (body->physical));

      side = declare_loops (side, sides.at + sides.len, &n_loops, script);
      n_volumes++;
      g_string_append_printf (script, "Volume(%u) = {%u:%u};\nPhysical Volume(%u) %s {%u};\n",
                              n_volumes, first_loop, n_loops, body->physical,
                              is_new ? "=" : "+=", n_volumes);
    }
  }
}
