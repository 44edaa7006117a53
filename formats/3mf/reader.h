#pragma once

#include "3mf/3mf.h"
#include "base/array.h"
#include "io/xml.h"
#include "io/zip.h"
#include "model/mesh-private.h"
#include "model/report-private.h"

#define CSX_3MF_GREY 0xccccccffu

/* A component, or an item of the build. */
typedef struct {
  char *path;  /* of the member that holds its object; NULL for its own */
  char *label; /* its part number, or NULL */
  guint32 object;
  CsxTransform transform;
  int line;
} Csx3mfReference;

typedef CSX_ARRAY (Csx3mfReference) Csx3mfReferences;

/* Base materials, or a group of colours. */
typedef struct {
  CsxIndexArray colours; /* red, green, blue and opacity, from the high byte down */
  GPtrArray *materials;  /* for the former; the latter are made when they are used */
} Csx3mfPalette;

typedef struct {
  const Csx3mfPalette *palette; /* NULL if it has no colour */
  guint32 corners[3], colours[3];
} Csx3mfTriangle;

typedef struct {
  guint32 id;
  char *name;
  gboolean is_aid; /* a support or the like, and no part of the product */
  char *fault;     /* why it is lost, or NULL */
  CSX_ARRAY (CsxVec3) vertices;
  CSX_ARRAY (Csx3mfTriangle) triangles;
  Csx3mfReferences components;

  guint32 *numbers; /* of its vertices, in the latest mesh made of it */
  CsxNode *node;    /* once it is built */
  gboolean is_being_built;
  guint height; /* of its tree of components */
} Csx3mfObject;

/* A member of the archive that holds a model. Its ids are its own. */
typedef struct {
  const char *path;
  CsxUnit unit;
  GHashTable *objects, *palettes; /* by id */
  Csx3mfReferences items;
} Csx3mfDocument;

typedef enum {
  CSX_3MF_SOLID,
  CSX_3MF_MODIFIER, /* only changes how the slicer treats the space within it */
  CSX_3MF_NEGATIVE, /* the slicer takes it away from the solids */
} Csx3mfRole;

/* What a slicer's own file says of a piece of an object: of a run of its triangles, or else of one
 * of its components. */
typedef struct {
  char *name;
  Csx3mfRole role;
  guint32 first, last; /* CSX_NO_INDEX for a component */
  guint32 object;      /* of the component */
} Csx3mfVolume;

typedef struct {
  char *name;
  CSX_ARRAY (Csx3mfVolume) volumes;
} Csx3mfSettings;

typedef struct {
  const CsxJob *job;
  CsxZip *zip;
  Csx3mfDocument *root;
  GHashTable *documents; /* by the index of their member */
  GHashTable *settings;  /* by the id of an object in the root */
  GHashTable *colours;   /* materials, by their bytes */
  guint depth;           /* the number of objects being built */
  guint n_losses, n_modifiers, n_negatives, n_aids;
  guint64 n_painted, n_textured, n_bad_colours, n_blended;
} Csx3mfReader;

/* read.c */

/* Streams a member. Errors name it. */
gboolean csx_3mf_parse_member (Csx3mfReader *self, guint index, const CsxXmlHandlers *handlers,
                               gpointer data, GError **error);

/* @path may be escaped as a URI is. */
gboolean csx_3mf_find_member (const Csx3mfReader *self, const char *path, guint *index);

/* read-document.c */

/* CSX_NO_INDEX if it is absent, or no whole number. */
guint32 csx_3mf_get_index (const CsxXmlTag *tag, const char *name);

/* The reader owns the document. */
Csx3mfDocument *csx_3mf_read_document (Csx3mfReader *reader, guint index, GError **error);
void csx_3mf_document_free (Csx3mfDocument *self);

/* read-settings.c */

void csx_3mf_read_settings (Csx3mfReader *reader);
void csx_3mf_settings_free (Csx3mfSettings *self);

/* read-mesh.c */

CsxMaterial *csx_3mf_make_material (const char *name, guint32 colour);

/* A new mesh of a run of an object's triangles. */
CsxMesh *csx_3mf_make_mesh (Csx3mfReader *reader, Csx3mfObject *object, guint32 first,
                            guint32 count);

/* read-build.c */

CsxModel *csx_3mf_build (Csx3mfReader *self, GError **error);
