#pragma once

#include "census.h"
#include "io/input.h"
#include "io/output.h"
#include "model/job.h"
#include "model/model-private.h"

#include <csx/formats.h>
#include <csx/mesh.h>

#define CSX_DEFAULT_GREY 0.8 /* of a material that states no colour */

/* What a writer works from. */
typedef struct {
  CsxModel *model;
  CsxCensus census; /* of that model */
  double scale;     /* for a writer of meshes to apply; other writers get the model scaled */
  CsxUnit unit;     /* of the output */
  CsxOutput *output;
  const CsxJob *job;
  const char *source_format; /* that the model was read from, or NULL */
  CsxCensus *written;        /* for a writer to lower, if it leaves something out */
} CsxExport;

/* A format is a row in the table in format.c. */
typedef struct {
  const char *name;
  const char *title;
  const char *extensions[5]; /* the usual one first */

  /* Whether the content is surely in this format. NULL if it cannot be read. */
  gboolean (*recognise) (const CsxInput *input);
  CsxModel *(*read) (const CsxInput *input, const CsxJob *job, GError **error);

  gboolean (*write) (const CsxExport *export, GError **error);
  gboolean meshes_only;      /* the model is tessellated for it */
  gboolean single_precision; /* in the file, or in the programs that read it */
  CsxUnit fixed_unit;
} CsxFormat;

extern const CsxFormat csx_native_format, csx_iges_format, csx_obj_format, csx_obj_nurbs_format,
    csx_stl_format, csx_glb_format;
extern const CsxFormat csx_stl_text_format, csx_3mf_format, csx_msh_format, csx_step_format;

const CsxFormat *csx_format_find (const char *name, GError **error);

/* By the content, or failing that by the extension. */
const CsxFormat *csx_format_detect (const CsxInput *input, GError **error);

/* Prepares the model as the format wants it, writes it, and commits @output. */
gboolean csx_format_save (const CsxFormat *format, CsxModel *model, CsxOutput *output,
                          const CsxJob *job, GError **error);

/* 3 for a polygon, 2 for a line and 1 for points. */
static inline guint32
csx_least_corners (CsxPrimitive primitive)
{
  return primitive == CSX_PRIMITIVE_POLYGONS ? 3 : primitive == CSX_PRIMITIVE_LINES ? 2 : 1;
}
