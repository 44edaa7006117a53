#pragma once

/* The reader works in three passes. The first indexes the file (file.h). The second follows the
 * products down to their shells, and builds the tree with a gap for each leaf. The third makes the
 * leaves, which are the bulk of a file, in parallel (geometry.h). An instance that no product leads
 * to is never parsed. */

#include "io/fail.h"
#include "io/zip.h"
#include "model/group-private.h"
#include "model/model-private.h"
#include "model/report-private.h"
#include "step/geometry.h"

#define CSX_STEP_KEY(id) GUINT_TO_POINTER (id)

/* A node that is built once, however often it is placed. */
typedef struct {
  CsxNode *node; /* NULL while it is being built, or if it could not be */
  gboolean busy;
  guint height; /* of the tree below it */
} CsxStepBuilt;

/* What a file shares with those that it refers to. */
typedef struct {
  const CsxJob *job;
  CsxModel *model; /* whose unit is that of the first shape */
  CsxDecoder decoder;
  CsxBudget budget;
  GError *fatal;

  CsxZip *zip;       /* in which the files are, or NULL */
  char *folder;      /* else the real path of the main file's, or NULL if no file may be opened */
  GHashTable *files; /* CsxStepBuilt, by path */
  GHashTable *materials;
  GHashTable *levels; /* by the name of a layer that is no number */
  guint n_edges;

  guint depth, reached; /* the level of the node in hand, and the deepest below it so far */
} CsxStepLoad;

/* The links of a file point upwards. These are their reverses. */
typedef enum {
  CSX_STEP_SHAPES_OF,    /* a product, a usage or an aspect: its representations */
  CSX_STEP_OWNERS_OF,    /* a representation: the reverse of that */
  CSX_STEP_ASPECTS_OF,   /* a product: its aspects that have a representation */
  CSX_STEP_JOINS_OF,     /* a representation: those that a plain relationship ties to it */
  CSX_STEP_INSERTS_OF,   /* a representation: relationships that place another in it */
  CSX_STEP_USAGES_IN,    /* a product: the usages of its children */
  CSX_STEP_USAGES_OF,    /* a product, or a relationship: the usages that place it, or by it */
  CSX_STEP_PLACINGS_OF,  /* a usage: its relationships */
  CSX_STEP_DOCUMENTS_OF, /* a product */
  CSX_STEP_LOCATIONS_OF, /* a document: the assignments of its file's name */
  CSX_STEP_ITEMS_OF,     /* an aspect: the items that it stands for */
} CsxStepRelation;

typedef struct {
  CsxStepRelation relation;
  CsxStepId key, value;
} CsxStepLink;

/* A representation. */
typedef struct {
  const CsxStepUnits *units;
  CsxIndexArray items;      /* but for the placements */
  CsxIndexArray placements; /* sorted */
  CsxStepId holder;         /* the first product that it is part of */
} CsxStepShape;

/* A gap in the tree, and what is to fill it. */
typedef struct {
  CsxGroup *parent;
  guint32 index;
  CsxStepId id;
  const CsxStepUnits *units;
  CsxStepStyle style; /* around it */
  bool is_face, flipped;
} CsxStepLeaf;

/* A style that holds for one occurrence. */
typedef struct {
  CsxStepId styled_item, target;
  CsxIndexArray path; /* of usages, relationships and mapped items */
  CsxStepStyle style;
} CsxStepOccurrence;

typedef struct {
  CsxStepLoad *load;
  const CsxInput *input;
  const char *path;  /* in the archive, or the real one; may be NULL */
  const char *label; /* for notes; NULL for the main file */
  CsxStepFile file;
  CsxStepWorker worker; /* of the thread that builds the tree */
  CsxStepParser *parser;
  GPtrArray *losses; /* messages that have not been reported yet */

  CsxIndexArray landmarks; /* the instances that are not found by following others */
  CSX_ARRAY (CsxStepLink) links;
  GHashTable *units;  /* by context */
  GHashTable *shapes; /* by representation */
  GHashTable *built;  /* CsxStepBuilt, by product, representation or body */
  GHashTable *nodes;  /* the latest group or instance made from a usage or an item */
  CSX_ARRAY (CsxStepLeaf) leaves;
  CsxNode *gap;           /* stands where a leaf is to come */
  GPtrArray *made;        /* holds all groups and instances */
  GPtrArray *free_shells; /* that the file calls closed, but that are no solid's */
  CSX_ARRAY (CsxStepOccurrence) occurrences;
  gboolean has_external; /* another file has given geometry */
  guint n_endless,
      n_previews; /* skipped: curves and surfaces without ends; second forms as meshes */
} CsxStepReader;

/* read.c */

/* A group with all that a file shows; NULL after setting @error if it cannot be read at all, or
 * else the load's fatal error. */
CsxGroup *csx_step_read_file (CsxStepLoad *load, const CsxInput *input, const char *path,
                              const char *label, GError **error);

void csx_step_note (const CsxStepReader *self, CsxNoteKind kind, double value, const char *format,
                    ...) G_GNUC_PRINTF (4, 5);

/* Reports the failures so far as notes of @kind. Returns whether there were none. */
gboolean csx_step_report (CsxStepReader *self, CsxNoteKind kind);

/* Ends the load. */
void csx_step_abort (CsxStepReader *self, CsxError code, CsxStepId id, const char *format, ...)
    G_GNUC_PRINTF (4, 5);

/* Goes down to build what @built is to hold, and returns whether to do so. If it does,
 * csx_step_finish_building() takes @outer and the node. */
gboolean csx_step_begin_building (CsxStepReader *self, CsxStepId id, CsxStepBuilt *built,
                                  guint *outer);
void csx_step_finish_building (CsxStepReader *self, CsxStepBuilt *built, guint outer,
                               gpointer node);

/* Made on first use. */
CsxStepBuilt *csx_step_get_built (CsxStepReader *self, CsxStepId id);

/* read-loose-faces.c */
void csx_step_gather_loose_faces (CsxStepReader *self);

/* read-links.c */

void csx_step_read_links (CsxStepReader *self);

/* The first link from @key, or NULL; and the one after @link, or NULL. */
const CsxStepLink *csx_step_first_link (const CsxStepReader *self, CsxStepRelation relation,
                                        CsxStepId key);
const CsxStepLink *csx_step_next_link (const CsxStepReader *self, const CsxStepLink *link);

/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define csx_step_foreach_link(link, reader, relation, key)                                         \
  for (const CsxStepLink *link = csx_step_first_link (reader, relation, key); link;                \
       link = csx_step_next_link (reader, link))
/* NOLINTEND(bugprone-macro-parentheses) */

/* What a property or the shape of a product is that of. */
CsxStepId csx_step_get_subject (CsxStepReader *self, CsxStepId property);

/* The two representations of a relationship, or the parent and the child of a usage. The record is
 * left after them. */
CsxStepRecord csx_step_open_pair (CsxStepReader *self, CsxStepId id, CsxStepId pair[2]);

/* read-units.c */

/* So many millimetres to the power of @lengths, or radians. */
typedef struct {
  double factor, lengths;
  gboolean is_angle;
} CsxStepQuantity;

/* From a measure with its unit. */
CsxStepQuantity csx_step_measure (CsxStepReader *self, CsxStepId id);
const CsxStepUnits *csx_step_get_units (CsxStepReader *self, CsxStepId context);

/* read-styles.c */

void csx_step_read_styles (CsxStepReader *reader);

/* read-occurrences.c. Needs the whole tree. */

void csx_step_style_occurrences (CsxStepReader *self);

/* read-products.c */

/* The node that a mapped item shows, or NULL. */
CsxNode *csx_step_get_definition (CsxStepReader *self, CsxStepId representation);
void csx_step_add_roots (CsxStepReader *self, CsxGroup *root);

/* read-instances.c */

/* Never NULL; empty if it cannot be read. */
CsxStepShape *csx_step_get_shape (CsxStepReader *self, CsxStepId representation);

/* Adds an instance, which stands for @id, and returns it; or NULL for a NULL @definition. */
CsxNode *csx_step_add_instance (CsxStepReader *self, CsxGroup *parent, CsxStepId id,
                                CsxNode *definition, const CsxTransform *transform);
CsxNode *csx_step_add_mapped_item (CsxStepReader *self, CsxGroup *parent, CsxStepId id,
                                   const CsxStepUnits *units);

/* From the first representation of a relationship to its second. */
CsxTransform csx_step_get_placing (CsxStepReader *self, CsxStepId relationship, CsxStepId pair[2]);

/* read-items.c */

/* A group that the reader holds, with the number of @id. */
CsxGroup *csx_step_new_group (CsxStepReader *self, CsxStepId id);
void csx_step_add_item (CsxStepReader *self, CsxGroup *parent, CsxStepId id,
                        const CsxStepUnits *units, CsxStepStyle around);

/* read-choice.c */

/* Takes the leaves that are not wanted off the list. @root is that of the whole model. */
void csx_step_spare_leaves (CsxStepReader *self, CsxGroup *root);

/* read-leaves.c */

/* Fills the gaps in the tree, and takes out whatever stays empty. */
void csx_step_make_leaves (CsxStepReader *self);

/* read-external.c */

/* Adds what the files that a product refers to show. */
void csx_step_add_external (CsxStepReader *self, CsxGroup *parent, CsxStepId product);

/* read-stated.c. Needs the whole tree. */

void csx_step_read_stated (CsxStepReader *self);

/* step.c */

gboolean csx_step_has_extension (const char *name);
