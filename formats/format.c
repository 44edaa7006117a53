#include "format.h"

#include "io/fail.h"
#include "step/file.h"

#include <string.h>

#define SNIFF_SIZE 512

/* In the order in which they are asked to recognise a file. */
static const CsxFormat *const formats[] = {
  &csx_native_format,    &csx_stl_format,  &csx_iges_format,     &csx_obj_format,
  &csx_obj_nurbs_format, &csx_glb_format,  &csx_stl_text_format, &csx_3mf_format,
  &csx_msh_format,       &csx_step_format,
};

/* Files that people may take for something that we read, by a mark at or near their start. */
static const struct {
  const char *mark;
  gboolean at_start;
  const char *what;
} strangers[] = {
  { "iso_10303_28", FALSE, "a STEP file in XML" },
  { "glTF", TRUE, "a glTF file" },
  { "\"asset\"", FALSE, "a glTF file" },
  { "3D Geometry File Format", TRUE, "a Rhino 3DM file" },
  { "**ABCDEFGHIJKLMNOPQRSTUVWXYZ", TRUE, "a Parasolid file" },
  { "ACIS", FALSE, "an ACIS file" },
  { "CASCADE Topology", FALSE, "an Open CASCADE BREP file" },
  { "AC10", TRUE, "a DWG file" },
  { "SECTION", FALSE, "a DXF file" },
  { "V5_CFV2", TRUE, "a CATIA file" },
  { "Kaydara FBX", TRUE, "an FBX file" },
  { "ply", TRUE, "a PLY file" },
  { "$MeshFormat", TRUE, "a Gmsh file" },
  { "#VRML", TRUE, "a VRML file" },
  { "<COLLADA", FALSE, "a COLLADA file" },
  { "PK\3\4", TRUE, "a ZIP archive" },
  { "\xfd"
    "7zXZ",
    TRUE, "an XZ archive" },
  { "BZh", TRUE, "a bzip2 archive" },
  { "%PDF", TRUE, "a PDF file" },
  { "<!DOCTYPE html", FALSE, "a web page" },
  { "<html", FALSE, "a web page" },
  { "version https://git-lfs", TRUE, "a Git LFS pointer" },
};

/**
 * csx_format_get_name:
 * @index: counted from 0
 *
 * Lists the formats.
 *
 * Returns: (nullable): a name such as `iges`, or %NULL past the last
 */
const char *
csx_format_get_name (guint index)
{
  return index < G_N_ELEMENTS (formats) ? formats[index]->name : NULL;
}

/**
 * csx_format_get_extension:
 * @format: the name of a format
 *
 * Returns: (nullable): its usual extension with the dot, or %NULL if there is no such format
 */
const char *
csx_format_get_extension (const char *format)
{
  g_return_val_if_fail (format != NULL, NULL);

  const CsxFormat *found = csx_format_find (format, NULL);
  return found ? found->extensions[0] : NULL;
}

/**
 * csx_format_from_path:
 * @path: (type filename): the name of a file
 *
 * Returns: (nullable): the name of the format that its extension stands for, in any letter case
 */
const char *
csx_format_from_path (const char *path)
{
  g_return_val_if_fail (path != NULL, NULL);

  const char *extension = strrchr (path, '.');
  for (gsize i = 0; extension && i < G_N_ELEMENTS (formats); i++)
    for (const char *const *known = formats[i]->extensions; *known; known++)
      if (g_ascii_strcasecmp (extension, *known) == 0)
        return formats[i]->name;
  return NULL;
}

const CsxFormat *
csx_format_find (const char *name, GError **error)
{
  for (gsize i = 0; i < G_N_ELEMENTS (formats); i++)
    if (g_ascii_strcasecmp (name, formats[i]->name) == 0)
      return formats[i];
  csx_fail (error, CSX_ERROR_FORMAT, "there is no format named \"%s\"", name);
  return NULL;
}

static const char *
name_stranger (const CsxInput *input)
{
  for (gsize i = 0; i < G_N_ELEMENTS (strangers); i++) {
    const gsize length = strlen (strangers[i].mark);
    const gsize reach = strangers[i].at_start ? length : SNIFF_SIZE;
    if (memmem (input->data, MIN (input->size, reach), strangers[i].mark, length))
      return strangers[i].what;
  }
  return NULL;
}

const CsxFormat *
csx_format_detect (const CsxInput *input, GError **error)
{
  /* To the search for a vertex of OBJ, all lines of a STEP file would be comments to pass over. */
  if (csx_step_recognise (input))
    return &csx_step_format;
  for (gsize i = 0; i < G_N_ELEMENTS (formats); i++)
    if (formats[i]->recognise && formats[i]->recognise (input))
      return formats[i];

  const char *stranger = name_stranger (input);
  const char *by_extension = input->path ? csx_format_from_path (input->path) : NULL;
  if (by_extension && !stranger)
    return csx_format_find (by_extension, error);

  g_autoptr (GString) readable = g_string_new (NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (formats); i++)
    if (formats[i]->recognise)
      g_string_append_printf (readable, "%s%s", readable->len ? ", " : "", formats[i]->title);
  csx_fail (error, CSX_ERROR_FORMAT, "this is %s; the formats that can be read are %s",
            stranger ? stranger : "in no known format", readable->str);
  return NULL;
}
