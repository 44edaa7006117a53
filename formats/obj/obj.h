#pragma once

#include "format.h"

#define CSX_OBJ_DEFAULT_NAME "default"
#define CSX_OBJ_UNIT_MARK "# Unit: "

gboolean csx_obj_recognise (const CsxInput *input);
CsxModel *csx_obj_read (const CsxInput *input, const CsxJob *job, GError **error);
gboolean csx_obj_write (const CsxExport *export, GError **error);
gboolean csx_obj_write_nurbs (const CsxExport *export, GError **error);

/* Whether a material carries an MTL statement along as text. Only MTL's own are, so that no other
 * text of a file can be. */
gboolean csx_mtl_is_carried (const char *keyword, gsize length);

/* The materials that an OBJ file uses, under names that differ. */
typedef struct {
  GHashTable *names; /* by material, and by NULL for the default */
  GHashTable *taken;
  GString *text; /* of the MTL file */
  const char *current;
  gboolean needs_default; /* if there is any other material */
} CsxMtlWriter;

void csx_mtl_writer_init (CsxMtlWriter *self);
void csx_mtl_writer_clear (CsxMtlWriter *self);

/* Adds a material to the MTL file, if it is new, and returns its name there. */
const char *csx_mtl_writer_add (CsxMtlWriter *self, CsxMaterial *material);

/* The name for a `usemtl` statement, or NULL if that material is in force already. */
const char *csx_mtl_writer_use (CsxMtlWriter *self, CsxMaterial *material);

/* Writes the start of the OBJ file, and the MTL file if any material was used. */
gboolean csx_mtl_writer_finish (CsxMtlWriter *self, const CsxExport *export, GError **error);

/* Finishes @materials, and writes the start of the file and the meshes among the leaves. */
gboolean csx_obj_write_meshes (const CsxExport *export, CsxMtlWriter *materials,
                               gboolean with_hidden, GError **error);

/* Appends a line with a keyword and a name, which cannot become anything else. */
void csx_obj_add_name (GString *buffer, const char *keyword, const char *name);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxMtlWriter, csx_mtl_writer_clear)
