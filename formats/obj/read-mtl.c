/* Reads MTL files, and matches their materials to the names that an OBJ file uses. */

#include "io/number.h"
#include "model/material-private.h"
#include "obj/reader.h"

#define LONGEST_NUMBERS 200 /* bytes of a statement that are searched for its numbers */

static CsxMaterial *
add_material (CsxObjReader *self, const char *line)
{
  g_autofree char *name = csx_obj_cut_comment (g_strdup (line));
  CsxMaterial *material =
      csx_material_new (name, CSX_DEFAULT_GREY, CSX_DEFAULT_GREY, CSX_DEFAULT_GREY);

  g_hash_table_insert (self->materials, g_strdup (line), material);
  return material;
}

/* Up to anything that might be a comment. */
static char *
get_stem (const char *line)
{
  const char *hash = strstr (line, " #");
  return g_strchomp (g_strndup (line, hash ? (gsize) (hash - line) : strlen (line)));
}

/* A hash may begin a comment or be part of a name, so the whole line is tried first. */
CsxMaterial *
csx_obj_use_material (CsxObjReader *self)
{
  g_autofree char *line = csx_obj_read_rest (&self->scanner, &self->decoder);
  CsxMaterial *material = g_hash_table_lookup (self->materials, line);

  if (material)
    return material;

  g_autofree char *name = csx_obj_cut_comment (g_strdup (line)), *stem = get_stem (line);
  g_autofree char *folded = g_utf8_casefold (name, -1);
  material = g_hash_table_lookup (self->materials, stem);
  if (material && !g_hash_table_contains (self->undefined, material))
    return material;
  material = g_hash_table_lookup (self->aliases, folded);
  if (material || !*name)
    return material;

  material = add_material (self, line);
  g_hash_table_insert (self->undefined, material, GUINT_TO_POINTER (self->scanner.line));
  return material;
}

static void
add_alias (CsxObjReader *self, const char *name, CsxMaterial *material)
{
  g_autofree char *folded = g_utf8_casefold (name, -1);

  if (!g_hash_table_contains (self->aliases, folded))
    g_hash_table_insert (self->aliases, g_steal_pointer (&folded), material);
}

/* Libraries are searched in order, so the first definition holds. NULL for a later one. */
static CsxMaterial *
define_material (CsxObjReader *self, CsxObjScanner *scanner)
{
  g_autofree char *line = csx_obj_read_rest (scanner, &self->decoder), *stem = get_stem (line);
  CsxMaterial *material = g_hash_table_lookup (self->materials, line);

  if (material && !g_hash_table_remove (self->undefined, material))
    return NULL;
  material = material ? material : add_material (self, line);
  add_alias (self, line, material);
  add_alias (self, stem, material);
  return material;
}

/* Up to three numbers, or none if any is faulty. Programs that print in their user's locale write
 * decimal commas. */
static guint
read_numbers (const CsxObjScanner *scanner, double numbers[3])
{
  g_autofree char *text =
      g_strndup (scanner->p, MIN ((gsize) (scanner->end - scanner->p), LONGEST_NUMBERS));

  text[strcspn (text, "#")] = '\0';
  g_strdelimit (text, ",", strchr (text, '.') || strstr (text, ", ") ? ' ' : '.');

  CsxObjScanner words = { .p = text, .end = text + strlen (text) };
  const guint count = csx_obj_read_numbers (&words, numbers, 3);
  for (guint i = 0; i < count; i++)
    if (isnan (numbers[i]))
      return 0;
  return count;
}

static gboolean
read_colour (CsxObjReader *self, const CsxObjScanner *scanner, CsxMaterial *material)
{
  double n[3];
  const guint count = read_numbers (scanner, n);

  if (count != 1 && count != 3)
    return FALSE;
  material->colour = count == 1 ? csx_vec3 (n[0], n[0], n[0]) : csx_vec3 (n[0], n[1], n[2]);
  if (csx_obj_scale_colours (&material->colour, 1))
    csx_obj_tally (&self->scaled_materials, scanner->line);
  return TRUE;
}

/* `d` wins over `Tr`, on whose meaning programs disagree. */
static gboolean
read_opacity (const CsxObjScanner *scanner, CsxMaterial *material, gboolean *is_settled)
{
  const gboolean is_inverse = csx_obj_is_in_any_case (scanner, "Tr");
  double n[3];

  if (read_numbers (scanner, n) == 0)
    return FALSE;
  if (!is_inverse || !*is_settled)
    material->opacity = CLAMP (is_inverse ? 1 - n[0] : n[0], 0, 1);
  *is_settled |= !is_inverse;
  return TRUE;
}

static gboolean
carry_statement (CsxObjReader *self, const CsxObjScanner *scanner, CsxMaterial *material)
{
  if (!csx_mtl_is_carried (scanner->keyword, scanner->keyword_length))
    return FALSE;

  g_autofree char *line =
      csx_text_decode (&self->decoder, scanner->keyword, (gsize) (scanner->end - scanner->keyword));
  csx_material_add_statement (material, line);
  return TRUE;
}

void
csx_obj_read_library (CsxObjReader *self, const CsxInput *input)
{
  g_auto (CsxObjScanner) scanner = csx_obj_scanner (input);
  CsxMaterial *material = NULL;
  gboolean has_opacity = FALSE;

  while (csx_obj_next (&scanner)) {
    gboolean is_used = material != NULL;

    if (csx_obj_is_in_any_case (&scanner, "newmtl")) {
      material = define_material (self, &scanner);
      has_opacity = FALSE;
      is_used = material != NULL;
    } else if (material && csx_obj_is_in_any_case (&scanner, "Kd")) {
      is_used = read_colour (self, &scanner, material);
    } else if (material && (csx_obj_is_in_any_case (&scanner, "d") ||
                            csx_obj_is_in_any_case (&scanner, "Tr"))) {
      is_used = read_opacity (&scanner, material, &has_opacity);
    } else if (material) {
      is_used = carry_statement (self, &scanner, material);
    }
    if (!is_used)
      csx_obj_tally (&self->unused_statements, scanner.line);
  }
}
