#pragma once

#include "format.h"

gboolean csx_obj_recognise (const CsxInput *input);
CsxModel *csx_obj_read (const CsxInput *input, const CsxJob *job, GError **error);
gboolean csx_obj_write (const CsxExport *export, GError **error);

/* The materials that an OBJ file uses, under names that differ. */
typedef struct {
  GHashTable *names; /* by material, and by NULL for the default */
  GHashTable *taken;
  GString *text; /* of the MTL file */
  const char *current;
} CsxMtlWriter;

void csx_mtl_writer_init (CsxMtlWriter *self);
void csx_mtl_writer_clear (CsxMtlWriter *self);

/* The name for a `usemtl` statement, or NULL if that material is in force already. */
const char *csx_mtl_writer_use (CsxMtlWriter *self, CsxMaterial *material);

/* Writes the start of the OBJ file, and the MTL file if any material was used. */
gboolean csx_mtl_writer_finish (CsxMtlWriter *self, const CsxExport *export, GError **error);

/* What stands in an OBJ file before its meshes. */
typedef struct {
  GString *text; /* may be NULL */
  guint64 n_positions;
  gboolean omits_hidden;
} CsxObjPrelude;

/* Finishes @materials, and writes the whole file: the prelude, and the meshes among the leaves. */
gboolean csx_obj_write_meshes (const CsxExport *export, CsxMtlWriter *materials,
                               const CsxObjPrelude *prelude, GError **error);
gboolean csx_obj_write_nurbs (const CsxExport *export, GError **error);

/* Appends a line with a keyword and a name, which cannot become anything else. */
void csx_obj_add_name (GString *buffer, const char *keyword, const char *name);

#define CSX_OBJ_DEFAULT_NAME "default"

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxMtlWriter, csx_mtl_writer_clear)
