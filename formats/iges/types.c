/* The table of entity types. */

#include "iges/reader.h"

#define CURVE(number, name, layout, build)                                                         \
  {                                                                                                \
    number, name, CSX_IGES_CURVE, layout, csx_iges_build_##build                                   \
  }
#define SURFACE(number, name, layout, build)                                                       \
  {                                                                                                \
    number, name, CSX_IGES_SURFACE, layout, csx_iges_build_##build                                 \
  }
#define UNBOUNDED(number, name, layout)                                                            \
  {                                                                                                \
    number, name, CSX_IGES_SURFACE, layout, NULL                                                   \
  }
#define NODE(number, name, layout, build)                                                          \
  {                                                                                                \
    number, name, CSX_IGES_NODE, layout, csx_iges_build_##build                                    \
  }
#define DATA(number, name, layout)                                                                 \
  {                                                                                                \
    number, name, CSX_IGES_DATA, layout, NULL                                                      \
  }
#define OTHER(number, name, role)                                                                  \
  {                                                                                                \
    number, name, CSX_IGES_##role, NULL, NULL                                                      \
  }

/* In rising order. A row stands for all forms that `special_forms` does not name. */
static const CsxIgesType types[] = {
  OTHER (0, "null entity", IGNORED),
  CURVE (100, "arc", NULL, arc),
  CURVE (102, "composite curve", "#(p)", composite),
  CURVE (104, "conic", NULL, conic),
  CURVE (106, "copious data", NULL, copious),
  UNBOUNDED (108, "plane", "nnnnpnnnn"),
  CURVE (110, "line", NULL, line),
  CURVE (112, "spline curve", NULL, spline_curve),
  SURFACE (114, "spline surface", NULL, spline_surface),
  NODE (116, "point", "nnnp", point),
  SURFACE (118, "ruled surface", "ppnn", ruled),
  SURFACE (120, "surface of revolution", "ppnn", revolution),
  SURFACE (122, "extrusion", "pnnn", extrusion),
  DATA (123, "direction", "nnn"),
  DATA (124, "matrix", "nnnnnnnnnnnn"),
  OTHER (125, "flash", ANNOTATION),
  CURVE (126, "NURBS curve", NULL, nurbs_curve),
  SURFACE (128, "NURBS surface", NULL, nurbs_surface),
  CURVE (130, "offset curve", "pnpnnnnnnnnnnn", offset_curve),
  OTHER (132, "connect point", ANNOTATION),
  OTHER (134, "node of finite elements", ANNOTATION),
  OTHER (136, "finite element", UNSUPPORTED),
  SURFACE (140, "offset surface", "nnnnp", offset_surface),
  CURVE (141, "boundary", "nnp#(pn#(p))", boundary),
  CURVE (142, "curve on a surface", "npppn", curve_on_surface),
  NODE (143, "bounded surface", "np#(p)", face),
  NODE (144, "trimmed surface", "pn#p(p)", face),
  NODE (184, "assembly", "#(p)(p)", assembly),
  NODE (186, "solid", "pn#(pn)", solid),
  UNBOUNDED (190, "plane", "pp"),
  UNBOUNDED (192, "cylinder", "ppn"),
  UNBOUNDED (194, "cone", "ppnn"),
  SURFACE (196, "sphere", "pn", sphere),
  SURFACE (198, "torus", "ppnn", torus),
  NODE (308, "subfigure", "nn#(p)", subfigure),
  DATA (314, "colour", "nnnn"),
  NODE (320, "network subfigure", "nn#(p)nnp#(p)", subfigure),
  OTHER (402, "association", ANNOTATION),
  OTHER (404, "drawing", ANNOTATION),
  OTHER (406, "property", ANNOTATION),
  NODE (408, "instance", "pnnnn", instance),
  OTHER (410, "view", ANNOTATION),
  NODE (412, "rectangular array", "pnnnnnnnnn#n(n)", rectangular_array),
  NODE (414, "circular array", "pnnnnnnn#n(n)", circular_array),
  OTHER (416, "reference to another file", UNSUPPORTED),
  OTHER (418, "load or constraint", ANNOTATION),
  NODE (420, "network instance", "pnnnnnnnnp#(p)", instance),
  OTHER (422, "attribute table", ANNOTATION),
  NODE (430, "solid instance", "p", solid_instance),
  DATA (502, "vertex list", "#(nnn)"),
  DATA (504, "edge list", "#(ppnpn)"),
  DATA (508, "loop", "#(npnn#(np))"),
  NODE (510, "face", "p#n(p)", face),
  NODE (514, "shell", "#(pn)", shell),
};

static const struct {
  int first_form, last_form;
  CsxIgesType type;
} special_forms[] = {
  { 20, 40, OTHER (106, "drafting mark", ANNOTATION) },
  { 1, 1, NODE (402, "group", "#(g)", group) },
  { 7, 7, NODE (402, "group", "#(g)", group) },
  { 9, 9, NODE (402, "plane with holes", "n#p(p)", face) },
  { 14, 15, NODE (402, "group", "#(g)", group) },
  { 1, 1, DATA (406, "list of levels", "") },
  { 15, 15, DATA (406, "name", "") },
};

static int
compare_number (const void *number, const void *type)
{
  return CSX_COMPARE (*(const int *) number, ((const CsxIgesType *) type)->number);
}

const CsxIgesType *
csx_iges_find_type (int number, int form)
{
  static const CsxIgesType primitive = OTHER (150, "CSG solid", UNSUPPORTED);
  static const CsxIgesType annotation = OTHER (200, "annotation", ANNOTATION);
  static const CsxIgesType definition = OTHER (300, "attribute definition", ANNOTATION);
  static const CsxIgesType macro = OTHER (600, "macro instance", UNSUPPORTED);
  static const CsxIgesType unknown = OTHER (0, "unknown", ANNOTATION);

  for (gsize i = 0; i < G_N_ELEMENTS (special_forms); i++)
    if (special_forms[i].type.number == number && form >= special_forms[i].first_form &&
        form <= special_forms[i].last_form)
      return &special_forms[i].type;

  const CsxIgesType *type =
      bsearch (&number, types, G_N_ELEMENTS (types), sizeof *types, compare_number);
  if (type)
    return type;
  if (number >= 150 && number < 184)
    return &primitive;
  if (number >= 200 && number < 400)
    return number < 300 ? &annotation : &definition;
  return (number >= 600 && number < 700) || (number >= 10000 && number < 100000) ? &macro
                                                                                 : &unknown;
}

static const char *
skip_bracket (const char *layout)
{
  for (guint depth = 0; (depth += (*layout == '(') - (*layout == ')')) > 0;)
    layout++;
  return layout;
}

/* Follows a layout up to its end or its closing bracket. Fails at a count that cannot be true. */
static gboolean
follow (CsxIgesReader *self, CsxIgesEntity *entity, const char *layout)
{
  int count = 0;

  for (; *layout && *layout != ')'; layout++) {
    if (*layout == '(') {
      for (int i = 0; i < count; i++)
        if (entity->n_own + 1 >= entity->record.values.len || !follow (self, entity, layout + 1))
          return FALSE;
      layout = skip_bracket (layout);
      continue;
    }

    const int value = csx_iges_int (entity, ++entity->n_own);
    CsxIgesEntity *child = *layout == 'p' || *layout == 'g' ? csx_iges_find (self, value) : NULL;
    if (child && child != entity)
      csx_iges_mark (*layout == 'p' ? &child->has_parent : &child->in_group);
    if (*layout == '#' && (count = value) < 0)
      return FALSE;
  }
  return TRUE;
}

void
csx_iges_follow_layout (CsxIgesReader *self, CsxIgesEntity *entity)
{
  if (!entity->type->layout || entity->failure)
    return;
  if (!follow (self, entity, entity->type->layout))
    csx_iges_invalid (&entity->failure, "the count near parameter %u is at odds with the record",
                      entity->n_own);
  /* Form 1 of the analytic surfaces adds the directions that fix their parameters. */
  if (entity->number >= IGES_PLANE_SURFACE && entity->number <= IGES_TORUS && entity->form == 1)
    follow (self, entity, entity->number == IGES_SPHERE ? "pp" : "p");
}
