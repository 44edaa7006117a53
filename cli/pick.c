/* Choosing one face or curve of a model by its number or its name. */

#include "cli.h"

/* Counts the faces and wires that have a type and, unless that is NULL, a name. */
typedef struct {
  GType type;
  const char *name;
  guint number; /* among those, of the one to keep */
  CliObject *object;
  guint count;
} Search;

static gboolean
visit (const CsxLeaf *leaf, gpointer data)
{
  Search *search = data;
  const gboolean counts = (CSX_IS_FACE (leaf->node) || CSX_IS_WIRE (leaf->node)) &&
                          G_TYPE_CHECK_INSTANCE_TYPE (leaf->node, search->type) &&
                          (!search->name || g_strcmp0 (leaf->name, search->name) == 0);

  if (counts && ++search->count == search->number)
    *search->object = (CliObject){ leaf->node, leaf->transform };
  return TRUE;
}

guint
cli_find_named (CsxModel *model, GType type, const char *name, CliObject *first)
{
  Search search = { .type = type, .name = name, .number = 1, .object = first };

  csx_model_walk (model, visit, &search);
  return search.count;
}

static gboolean
pick_by_name (CsxModel *model, const char *name, CliObject *object)
{
  const guint count = cli_find_named (model, CSX_TYPE_NODE, name, object);

  if (count == 0)
    cli_print (stderr, "csx: no face or curve is named \"%s\"; 'csx info' lists them", name);
  if (count > 1)
    cli_print (stderr, "csx: %u objects are named \"%s\"; choose one by its number", count, name);
  return count == 1;
}

static gboolean
pick_by_number (CsxModel *model, GType type, guint number, CliObject *object)
{
  Search search = { .type = type, .number = number, .object = object };

  object->node = NULL;
  csx_model_walk (model, visit, &search);
  if (!object->node)
    cli_print (stderr, "csx: there is no %s %u; the file has %u",
               type == CSX_TYPE_FACE ? "face" : "curve", number, search.count);
  return object->node != NULL;
}

gboolean
cli_check_choice (const CliChoice *choice, const char *flags)
{
  if ((choice->face != CLI_NO_NUMBER) + (choice->curve != CLI_NO_NUMBER) + (choice->name != NULL) !=
      1)
    cli_usage ("give exactly one of %s", flags);
  else if (!choice->name && MAX (choice->face, choice->curve) < 1)
    cli_usage ("faces and curves are counted from 1");
  else
    return TRUE;
  return FALSE;
}

gboolean
cli_pick (CsxModel *model, const CliChoice *choice, CliObject *object)
{
  if (choice->name)
    return pick_by_name (model, choice->name, object);
  if (choice->face != CLI_NO_NUMBER)
    return pick_by_number (model, CSX_TYPE_FACE, (guint) choice->face, object);
  return pick_by_number (model, CSX_TYPE_WIRE, (guint) choice->curve, object);
}

CsxModel *
cli_load_and_pick (const CliSettings *settings, const CliChoice *choice, CliObject *object)
{
  g_autoptr (CsxReport) report = csx_report_new ();
  g_autoptr (CsxModel) model = cli_load (settings, settings->operands[0], report);

  if (!model)
    return NULL;
  /* A loss elsewhere does not make the answer incomplete, but it may have shifted the numbers. */
  cli_conclude (settings, settings->operands[0], report);
  return cli_pick (model, choice, object) ? g_steal_pointer (&model) : NULL;
}

CsxParamCurve *
cli_object_get_curve (const CliObject *self)
{
  return csx_param_curve_transform (csx_wire_get_curve (CSX_WIRE (self->node)), &self->transform);
}
