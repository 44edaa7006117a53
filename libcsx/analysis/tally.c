#include "analysis/tally.h"

#include "model/polygon.h"

G_DEFINE_BOXED_TYPE (CsxFigures, csx_figures, csx_figures_copy, csx_figures_free)

/**
 * csx_figures_copy:
 * @self: figures
 *
 * Returns: (transfer full): a copy
 */
CsxFigures *
csx_figures_copy (const CsxFigures *self)
{
  return g_memdup2 (self, sizeof *self);
}

/**
 * csx_figures_free:
 * @self: (transfer full): figures
 *
 * Frees them.
 */
void
csx_figures_free (CsxFigures *self)
{
  g_free (self);
}

void
csx_tally_add (CsxTally *self, const CsxTally *other, const CsxTransform *transform)
{
  const CsxMoments moved = csx_moments_move (&other->moments, transform);

  if (moved.area != 0)
    csx_moments_add (&self->moments, &moved);
  self->solids += other->solids;
  self->shells += other->shells;
  self->open_shells += other->open_shells;
  self->edges += other->edges;
  self->open_edges += other->open_edges;
  self->vertices += other->vertices;
}

void
csx_tally_add_shell (CsxTally *self, CsxMoments moments, gboolean is_closed, gboolean is_void)
{
  if (!is_closed)
    csx_moments_scale_volume (&moments, 0);
  csx_moments_add (&self->moments, &moments);
  self->shells++;
  self->open_shells += is_closed ? 0 : 1;
  self->solids += is_closed && !is_void ? 1 : 0;
}

void
csx_mesh_integrate (const CsxMesh *self, const CsxMeshShells *shells, const CsxTransform *transform,
                    CsxMoments *by_shell)
{
  const gboolean is_mirrored = csx_transform_determinant (transform) < 0;
  csx_auto_array CsxIndexArray corners = { 0 };

  for (guint32 element = 0; element < self->n_elements; element++) {
    const guint32 shell = shells->shell_of_element[element];
    if (shell == CSX_NO_INDEX)
      continue;

    csx_mesh_triangulate (self, element, 1, &corners);
    for (guint32 first = 0; first < corners.len; first += 3) {
      CsxVec3 points[3];

      for (guint32 i = 0; i < 3; i++)
        points[is_mirrored ? 2 - i : i] =
            csx_transform_point (transform, csx_mesh_corner_position (self, corners.at[first + i]));
      csx_moments_add_triangle (&by_shell[shell], points[0], points[1], points[2]);
    }
  }
}

/* A shell that faces inward is a void, unless the whole mesh is inside out. */
void
csx_tally_add_mesh (CsxTally *self, const CsxMesh *mesh, const CsxMeshShells *shells,
                    const CsxTransform *transform)
{
  g_autofree CsxMoments *by_shell = g_new0 (CsxMoments, shells->flaws.len);
  double volume = 0;

  for (guint32 i = mesh->n_elements; i-- > 0;)
    if (shells->shell_of_element[i] != CSX_NO_INDEX)
      by_shell[shells->shell_of_element[i]].origin = csx_transform_point (
          transform, csx_mesh_corner_position (mesh, csx_mesh_element_start (mesh, i)));
  csx_mesh_integrate (mesh, shells, transform, by_shell);
  for (guint32 i = 0; i < shells->flaws.len; i++)
    volume += shells->flaws.at[i] ? 0 : by_shell[i].volume;
  volume += self->moments.volume;
  for (guint32 i = 0; i < shells->flaws.len; i++)
    csx_tally_add_shell (self, by_shell[i], shells->flaws.at[i] == 0,
                         mesh->is_void || (by_shell[i].volume < 0 && volume > 0));
  self->edges += shells->n_edges;
  self->open_edges += shells->rims.len;
  self->vertices += shells->n_vertices;
}

static guint64
to_count (double count)
{
  return count < (double) G_MAXINT64 ? (guint64) count : G_MAXINT64;
}

static void
set_inertia (const CsxMoments *central, double inertia[9])
{
  const CsxVec3 *second = central->second;
  const double rows[9] = { second[1].y + second[2].z, -second[0].y, -second[0].z, -second[0].y,
                           second[0].x + second[2].z, -second[1].z, -second[0].z, -second[1].z,
                           second[0].x + second[1].y };

  memcpy (inertia, rows, sizeof rows);
}

CsxFigures
csx_tally_get_figures (const CsxTally *self)
{
  const CsxMoments *moments = &self->moments;
  const double volume = self->open_shells == 0 && moments->area > 0 ? moments->volume : NAN;
  CsxFigures figures = {
    .bounds = self->bounds,
    .area = moments->area,
    .volume = volume,
    .closed_volume = moments->volume,
    .area_error = moments->area_error,
    .volume_error = moments->volume_error,
    .area_centre = csx_vec3_add_scaled (moments->origin, moments->area_moment,
                                        moments->area > 0 ? 1 / moments->area : NAN),
    .volume_centre =
        csx_vec3_add_scaled (moments->origin, moments->moment, volume != 0 ? 1 / volume : NAN),
    .solids = to_count (self->solids),
    .shells = to_count (self->shells),
    .edges = to_count (self->edges),
    .open_edges = to_count (self->open_edges),
    .vertices = to_count (self->vertices),
  };
  const CsxMoments central = csx_moments_about (moments, figures.volume_centre);

  set_inertia (&central, figures.inertia);
  return figures;
}
