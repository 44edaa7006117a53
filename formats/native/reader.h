#pragma once

#include "native/element.h"
#include "native/native.h"

typedef struct {
  const CsxJob *job;
  GHashTable *ids;
  GHashTable *edges; /* the file's numbers may be any, and ours are dense */
  gboolean root_checked;
  CsxModel *model;
} CsxNativeReader;

/* Returns a new reference to the object that an element stands for. */
typedef gpointer (*CsxNativeReadFunc) (CsxNativeReader *self, CsxElement *element, GError **error);

/* read.c. Sets a new reference, or NULL if the element names no material. */
gboolean csx_native_get_material (const CsxNativeReader *self, const CsxElement *element,
                                  CsxMaterial **material, GError **error);

/* read-nodes.c. Sets no object if the element is no node and no material. */
gboolean csx_native_read_node (CsxNativeReader *self, CsxElement *element, gpointer *object,
                               GError **error);

/* read-mesh.c */
gpointer csx_native_read_mesh (CsxNativeReader *self, CsxElement *element, GError **error);
