#pragma once

/* The topology of a model's meshes: the shells of each, and the contacts between their occurrences.
 * So a body that was saved as several STL solids or OBJ objects is known to be closed. */

#include "model/polygon-sides.h"
#include "topology/contacts.h"
#include "topology/inventory.h"

typedef enum {
  CSX_MESH_SHELL_OPEN = 1 << 0, /* an edge has one polygon */
  CSX_MESH_SHELL_TORN =
      1 << 1, /* an edge has several, and more of them run one way than the other */
} CsxMeshShellFlaws;

/* A shell is the polygons that hang together by their edges. */
typedef struct {
  guint32 *shell_of_element;
  CSX_ARRAY (CsxMeshShellFlaws) flaws; /* by shell */
  CsxPolygonSides rims;                /* the sides along open edges */
  guint8 *is_met;                      /* by rim: another mesh meets it in each occurrence */
  guint32 n_edges, n_vertices;         /* of its polygons */
} CsxMeshShells;

void csx_mesh_shells_init (CsxMeshShells *self, CsxMesh *mesh);
void csx_mesh_shells_clear (CsxMeshShells *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxMeshShells, csx_mesh_shells_clear)

/* An occurrence of a mesh that has open edges. */
typedef struct {
  guint32 item;
  guint32 first_shell; /* among the contacts', where all shells of the mesh follow */
  CsxTransform transform;
} CsxOpenMesh;

typedef struct {
  const CsxInventory *inventory;
  CsxMeshShells *shells; /* by item, or NULL if none is a mesh */

  /* These are empty unless there are several such occurrences. */
  CSX_ARRAY (CsxOpenMesh) open_meshes;
  CsxContacts contacts;
} CsxMeshTopology;

void csx_mesh_topology_init (CsxMeshTopology *self, const CsxInventory *inventory);
void csx_mesh_topology_clear (CsxMeshTopology *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxMeshTopology, csx_mesh_topology_clear)
