#include "model/material-private.h"

G_DEFINE_FINAL_TYPE (CsxMaterial, csx_material, G_TYPE_OBJECT)

static void
csx_material_finalize (GObject *object)
{
  CsxMaterial *self = CSX_MATERIAL (object);

  g_free (self->name);
  g_clear_pointer (&self->statements, g_ptr_array_unref);
  G_OBJECT_CLASS (csx_material_parent_class)->finalize (object);
}

static void
csx_material_class_init (CsxMaterialClass *class)
{
  G_OBJECT_CLASS (class)->finalize = csx_material_finalize;
}

static void
csx_material_init (CsxMaterial *self)
{
  self->opacity = 1;
}

/**
 * csx_material_new:
 * @name: (nullable): its name
 * @red: from 0 to 1, in sRGB
 * @green: likewise
 * @blue: likewise
 *
 * Returns: (transfer full): an opaque material
 */
CsxMaterial *
csx_material_new (const char *name, double red, double green, double blue)
{
  CsxMaterial *self = g_object_new (CSX_TYPE_MATERIAL, NULL);

  self->name = name && *name ? g_utf8_make_valid (name, -1) : NULL;
  self->colour = csx_vec3 (red, green, blue);
  return self;
}

/**
 * csx_material_get_name:
 * @self: a material
 *
 * Returns: (nullable): its name
 */
const char *
csx_material_get_name (CsxMaterial *self)
{
  g_return_val_if_fail (CSX_IS_MATERIAL (self), NULL);

  return self->name;
}

/**
 * csx_material_get_colour:
 * @self: a material
 * @colour: (out caller-allocates): red, green and blue
 *
 * Gets its diffuse colour.
 */
void
csx_material_get_colour (CsxMaterial *self, CsxVec3 *colour)
{
  g_return_if_fail (CSX_IS_MATERIAL (self) && colour != NULL);

  *colour = self->colour;
}

/**
 * csx_material_get_opacity:
 * @self: a material
 *
 * Returns: from 0 for clear to 1 for opaque
 */
double
csx_material_get_opacity (CsxMaterial *self)
{
  g_return_val_if_fail (CSX_IS_MATERIAL (self), 1);

  return self->opacity;
}

/**
 * csx_material_set_opacity:
 * @self: a material
 * @opacity: from 0 for clear to 1 for opaque
 *
 * Sets how much it hides what lies behind it.
 */
void
csx_material_set_opacity (CsxMaterial *self, double opacity)
{
  g_return_if_fail (CSX_IS_MATERIAL (self) && opacity >= 0 && opacity <= 1);

  self->opacity = opacity;
}

void
csx_material_add_statement (CsxMaterial *self, const char *statement)
{
  if (!self->statements)
    self->statements = g_ptr_array_new_with_free_func (g_free);
  g_ptr_array_add (self->statements, g_strdup (statement));
}
