/* Colours, layers and invisibility. */

#include "model/material-private.h"
#include "step/writer.h"

CsxStepLook
csx_step_look_of (const CsxItem *item, CsxStepLook around)
{
  const int level = item->node->level || !item->group ? item->node->level : item->group->level;

  return (CsxStepLook){ item->material ? item->material : around.material, level,
                        item->hidden || around.hidden };
}

static guint32
write_surface_style (CsxStepWriter *self, guint32 colour, double opacity)
{
  csx_auto_array CsxIndexArray styles = { 0 };
  guint32 style = csx_step_write (self, "FILL_AREA_STYLE_COLOUR('',#)", colour);

  style = csx_step_write (self, "FILL_AREA_STYLE('',(#))", style);
  csx_array_push (&styles, csx_step_write (self, "SURFACE_STYLE_FILL_AREA(#)", style));
  if (opacity < 1) {
    style = csx_step_write (self, "SURFACE_STYLE_TRANSPARENT(%)", 1 - opacity);
    csx_array_push (
        &styles,
        csx_step_write (self, "SURFACE_STYLE_RENDERING_WITH_PROPERTIES(.NORMAL_SHADING.,#,(#))",
                        colour, style));
  }
  style = csx_step_write (self, "SURFACE_SIDE_STYLE('',@)", &styles);
  return csx_step_write (self, "SURFACE_STYLE_USAGE(.BOTH.,#)", style);
}

static guint32
write_assignment (CsxStepWriter *self, const CsxMaterial *material, gboolean is_curve)
{
  if (!material)
    return csx_step_write (self, "PRESENTATION_STYLE_ASSIGNMENT((NULL_STYLE(.NULL.)))");

  const CsxVec3 rgb = material->colour;
  const guint32 colour =
      csx_step_write (self, "COLOUR_RGB(\",%,%,%)", material->name, CLAMP (rgb.x, 0., 1.),
                      CLAMP (rgb.y, 0., 1.), CLAMP (rgb.z, 0., 1.));
  const guint32 style =
      is_curve
          ? csx_step_write (
                self, "CURVE_STYLE('',#,POSITIVE_LENGTH_MEASURE(0.1),#)",
                csx_step_write (self, "DRAUGHTING_PRE_DEFINED_CURVE_FONT('continuous')"), colour)
          : write_surface_style (self, colour, material->opacity);
  return csx_step_write (self, "PRESENTATION_STYLE_ASSIGNMENT((#))", style);
}

void
csx_step_write_look (CsxStepWriter *self, guint32 item, CsxStepLook look, gboolean is_curve)
{
  GHashTable *known = self->assignments[is_curve];

  if (look.level)
    csx_array_push (&self->layered, (CsxStepLayered){ look.level, item });
  if (!look.material && !look.hidden)
    return;
  if (!g_hash_table_contains (known, look.material))
    g_hash_table_insert (known, look.material,
                         GUINT_TO_POINTER (write_assignment (self, look.material, is_curve)));
  csx_array_push (&self->styled,
                  csx_step_write (self, "STYLED_ITEM('',(#),#)",
                                  GPOINTER_TO_UINT (g_hash_table_lookup (known, look.material)),
                                  item));
  if (look.hidden)
    csx_array_push (&self->invisible, self->last);
}

void
csx_step_write_presentation (CsxStepWriter *self, guint32 context)
{
  if (self->styled.len)
    csx_step_write (self, "MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',@,#)",
                    &self->styled, context);
  if (self->invisible.len)
    csx_step_write (self, "INVISIBILITY(@)", &self->invisible);
  self->styled.len = self->invisible.len = 0;
}

static int
compare_layered (const void *first, const void *second)
{
  const CsxStepLayered *a = first, *b = second;

  return a->level != b->level ? CSX_COMPARE (a->level, b->level) : CSX_COMPARE (a->item, b->item);
}

void
csx_step_write_layers (CsxStepWriter *self)
{
  csx_auto_array CsxIndexArray items = { 0 };

  csx_array_sort (&self->layered, compare_layered);
  csx_array_foreach (entry, &self->layered) {
    csx_array_push (&items, entry->item);
    if (entry == &csx_array_last (&self->layered) || entry[1].level != entry->level) {
      g_autofree char *name = g_strdup_printf ("%d", entry->level);

      csx_step_write (self, "PRESENTATION_LAYER_ASSIGNMENT(\",'',@)", name, &items);
      items.len = 0;
    }
  }
}
