#pragma once

/* The topology of a whole model: a boundary representation for each part, and the contacts between
 * their occurrences. Parts are built side by side, and kept with the model until they are edited.
 */

#include "model/job.h"
#include "topology/brep-private.h"
#include "topology/contacts.h"
#include "topology/inventory.h"

/* An occurrence of a part that has open edges. */
typedef struct {
  guint32 part;
  guint32 first_shell; /* among the contacts', where all shells of the part follow */
  CsxTransform transform;
} CsxOpenOccurrence;

typedef struct {
  const CsxJob *job;
  CsxInventory inventory;
  CsxBrep **breps;        /* by part; NULL for one without faces */
  CsxBudget curve_points; /* of trims and wires, which a short file may wind without end */

  /* These are empty unless there are several such occurrences. */
  CSX_ARRAY (CsxOpenOccurrence) open_occurrences;
  CsxContacts contacts;
  guint8 *
      *is_met; /* by part, or NULL: the edges that another occurrence meets in each of its own */
} CsxTopology;

/* Hidden nodes are taken if asked for, or if there is nothing else. Fails as
 * csx_topology_may_go_on() does. */
gboolean csx_topology_init (CsxTopology *self, CsxModel *model, gboolean include_hidden,
                            const CsxJob *job, GError **error);
void csx_topology_clear (CsxTopology *self);

/* Fails if the job is cancelled, or its curves have taken too many points. */
gboolean csx_topology_may_go_on (const CsxTopology *self, GError **error);

/* Adds notes on repairs, lost faces and the widest gap to the job's report, and on the open edges
 * unless they are to be capped. */
void csx_topology_report (const CsxTopology *self);

/* gaps.c. Warns of what keeps shells open, and names the options that close it. */
void csx_topology_report_openings (const CsxTopology *self, gboolean offers_caps);

/* How many of the options' output unit make one of the model's. */
double csx_topology_get_output_scale (const CsxTopology *self);

/* The item that a face of a part's boundary representation stands for. */
static inline CsxItem *
csx_topology_get_item (const CsxTopology *self, guint32 part, guint32 face)
{
  return &self->inventory.items.at[self->inventory.parts.at[part].faces.at[face]];
}

/* A face, as its part has it. */
typedef struct {
  const CsxBrep *brep;
  guint32 part, face;
} CsxPartFace;

/* A new table from each `CsxFace` to the first `CsxPartFace` that it is. */
GHashTable *csx_topology_index_faces (const CsxTopology *self);

/* occurrences.c. Sets the open occurrences, the contacts and the edges that are met. */
void csx_topology_find_contacts (CsxTopology *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxTopology, csx_topology_clear)
