#pragma once

#include <csx/mesh.h>
#include <csx/model.h>
#include <csx/options.h>
#include <csx/report.h>
#include <gio/gio.h>

G_BEGIN_DECLS

/**
 * CsxTriangleArray:
 * @CSX_TRIANGLE_ARRAY_POSITIONS: a `CsxVec3` for each vertex
 * @CSX_TRIANGLE_ARRAY_INDICES: three `guint32` for each triangle, anticlockwise from the front
 * @CSX_TRIANGLE_ARRAY_FACES: a `guint32` for each triangle: its face, counted among the faces that
 *   csx_model_walk() visits; or %CSX_NO_INDEX if it comes from a mesh
 * @CSX_TRIANGLE_ARRAY_CORNER_NORMALS: three unit `CsxVec3` for each triangle: those of its face or
 *   its mesh, or else its own
 * @CSX_TRIANGLE_ARRAY_NORMALS: a unit `CsxVec3` for each vertex: the mean of its corners' normals,
 *   weighted by their angles; zero if no triangle uses it
 *
 * The plain arrays that describe triangles.
 */
typedef enum {
  CSX_TRIANGLE_ARRAY_POSITIONS,
  CSX_TRIANGLE_ARRAY_INDICES,
  CSX_TRIANGLE_ARRAY_FACES,
  CSX_TRIANGLE_ARRAY_CORNER_NORMALS,
  CSX_TRIANGLE_ARRAY_NORMALS,
} CsxTriangleArray;

#define CSX_TYPE_TRIANGLES (csx_triangles_get_type ())
CSX_API
G_DECLARE_FINAL_TYPE (CsxTriangles, csx_triangles, CSX, TRIANGLES, GObject)

CSX_API CsxTriangles *csx_model_to_triangles (CsxModel *self, CsxOptions *options,
                                              CsxReport *report, GCancellable *cancellable,
                                              GError **error);
CSX_API const CsxVec3 *csx_triangles_get_positions (CsxTriangles *self, gsize *n_positions);
CSX_API const guint32 *csx_triangles_get_indices (CsxTriangles *self, gsize *n_indices);
CSX_API GBytes *csx_triangles_get_array (CsxTriangles *self, CsxTriangleArray which);

CSX_API CsxMesh *csx_mesh_new_from_triangles (const CsxVec3 *positions, gsize n_positions,
                                              const guint32 *indices, gsize n_indices,
                                              GError **error);

G_END_DECLS
