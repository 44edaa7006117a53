/* Choosing one face or curve of a model by its number or its name. */

#include "cli.h"

typedef struct {
  const CliChoice *choice;
  GType type; /* of the nodes that are counted */
  int count;
  CliObject *object;
} Search;

static gboolean
visit (const CsxLeaf *leaf, gpointer data)
{
  Search *search = data;
  const CliChoice *choice = search->choice;
  if (!G_TYPE_CHECK_INSTANCE_TYPE (leaf->node, search->type) ||
      !(CSX_IS_FACE (leaf->node) || CSX_IS_WIRE (leaf->node)))
    return TRUE;

  const gboolean chosen = choice->name ? g_strcmp0 (leaf->name, choice->name) == 0
                                       : search->count + 1 == MAX (choice->face, choice->curve);
  if (chosen && !search->object->node)
    *search->object = (CliObject){ leaf->node, leaf->transform };
  search->count += chosen || !choice->name;
  return TRUE;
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
  const gboolean face = choice->face != CLI_NO_NUMBER;
  Search search = { choice,
                    choice->name ? CSX_TYPE_NODE
                    : face       ? CSX_TYPE_FACE
                                 : CSX_TYPE_WIRE,
                    0, object };
  object->node = NULL;
  csx_model_walk (model, visit, &search);
  if (choice->name && search.count == 0)
    cli_print (stderr, "csx: no face or curve is named \"%s\"; 'csx info' lists them",
               choice->name);
  else if (choice->name && search.count > 1)
    cli_print (stderr, "csx: %d objects are named \"%s\"; choose one by its number", search.count,
               choice->name);
  else if (!object->node)
    cli_print (stderr, "csx: there is no %s %d; the file has %d", face ? "face" : "curve",
               MAX (choice->face, choice->curve), search.count);
  else
    return TRUE;
  return FALSE;
}

CsxParamCurve *
cli_object_get_curve (const CliObject *self)
{
  return csx_param_curve_transform (csx_wire_get_curve (CSX_WIRE (self->node)), &self->transform);
}
