#pragma once

#include "model/instance-private.h"
#include "native/native.h"
#include "native/xml-writer.h"

/* What must be known of a whole model before its first object is written. */
typedef struct {
  CsxReport *report;
  GHashTable *uses;      /* by object and by material */
  GHashTable *stand_ins; /* for geometry that has no kind */
  GPtrArray *materials;  /* in the order in which they come */
  guint version;         /* the oldest that can hold all of it */
  gboolean failed;
} CsxSurvey;

/* survey.c. Fails if no stand-in can be made for some geometry. */
gboolean csx_survey_take (CsxSurvey *self, CsxModel *model, CsxReport *report, GError **error);
void csx_survey_clear (CsxSurvey *self);
gboolean csx_survey_is_shared (const CsxSurvey *self, gpointer object);

/* Whether all nodes on an override's path are in @table. One that is not colours nothing. */
gboolean csx_override_is_within (const CsxOverride *self, GHashTable *table);

/* The object itself, or what stands in for a kind that an application defines. */
gpointer csx_survey_get_storable (CsxSurvey *self, gpointer object);

typedef struct {
  CsxXmlWriter xml;
  CsxSurvey survey;
  GHashTable *ids;   /* of the shared objects and materials that have been written */
  GHashTable *edges; /* numbered anew, in the order in which they come */
  GArray *scratch;
} CsxNativeWriter;

/* write.c. An attribute with the id of @object, unless that is NULL. */
void csx_native_add_id (CsxNativeWriter *self, const char *attribute, gpointer object);

/* write-mesh.c. The content of a mesh's element. */
void csx_native_write_mesh (CsxNativeWriter *self, const CsxMesh *mesh);
