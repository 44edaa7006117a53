#include "meshing/part-accuracy.h"

#include "math/transform-private.h"
#include "meshing/free-items.h"

/* Of a shell's size. With more, a ball in a large machine would shrink to nothing. */
#define WIDEST_TOLERANCE 0.2

static double
model_diagonal (CsxTopology *self)
{
  const CsxInventory *inventory = &self->inventory;
  g_autofree CsxBox *boxes = g_new (CsxBox, inventory->parts.len);

  csx_array_foreach (number, &inventory->inner_first) {
    CsxBox box = csx_topology_measure_free_items (self, *number), placed;

    if (self->breps[*number])
      csx_array_foreach (shell, &self->breps[*number]->shells)
        csx_box_add_box (&box, &shell->box);
    csx_array_foreach (placement, &inventory->parts.at[*number].placements) {
      csx_transform_box (placement->transform, &boxes[placement->part], &placed);
      csx_box_add_box (&box, &placed);
    }
    boxes[*number] = box;
  }
  return csx_box_diagonal (&boxes[0]);
}

CsxAccuracy *
csx_topology_resolve_accuracy (CsxTopology *self, const CsxAccuracy *accuracy)
{
  const CsxInventory *inventory = &self->inventory;
  const CsxAccuracy whole =
      csx_accuracy_resolve (accuracy, accuracy->tolerance > 0 ? 0 : model_diagonal (self));
  CsxAccuracy *accuracies = g_new (CsxAccuracy, inventory->parts.len);

  for (guint32 i = 0; i < inventory->parts.len; i++)
    accuracies[i] = csx_accuracy_scale (whole, 1 / inventory->parts.at[i].scale);
  return accuracies;
}

CsxAccuracy
csx_shell_resolve_accuracy (const CsxShellRecord *self, const CsxAccuracy *of_part)
{
  const double size = csx_box_diagonal (&self->box), widest = WIDEST_TOLERANCE * size;
  CsxAccuracy accuracy = *of_part;

  if (widest > 0 && widest < accuracy.tolerance)
    accuracy.tolerance = widest;
  if (size > 0)
    accuracy.edge_length = fmin (accuracy.edge_length, size);
  accuracy.edge_length = fmin (accuracy.edge_length, accuracy.longest_edge / CSX_LONGEST_IN_SIZES);
  return accuracy;
}
