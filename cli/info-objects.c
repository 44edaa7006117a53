/* Lists the faces, curves, meshes and points of a model, with the numbers that pick them. */

#include "cli.h"

typedef enum {
  FACE,
  CURVE,
  MESH,
  POINT,
  N_TYPES
} ObjectType;

static const char *const type_names[] = { "face", "curve", "mesh", "point" };

typedef struct {
  guint counts[N_TYPES];
  guint total, limit;
  gboolean json;
} Listing;

static void
print_object (const Listing *listing, const CsxLeaf *leaf, ObjectType type)
{
  gpointer geometry = type == FACE    ? (gpointer) csx_face_get_surface (CSX_FACE (leaf->node))
                      : type == CURVE ? (gpointer) csx_wire_get_curve (CSX_WIRE (leaf->node))
                                      : NULL;
  const char *kind = geometry ? csx_geometry_get_kind_name (geometry) : NULL;
  CsxVec3 colour;

  if (!listing->json) {
    cli_print (stdout, "  %-5s %5u  %-16s %s%s", type_names[type], listing->counts[type],
               kind ? kind : "", leaf->name ? leaf->name : "", leaf->hidden ? " (hidden)" : "");
    return;
  }
  if (leaf->material)
    csx_material_get_colour (leaf->material, &colour);
  printf ("%s\n    { \"type\": \"%s\", \"number\": %u, \"kind\": ", listing->total > 1 ? "," : "",
          type_names[type], listing->counts[type]);
  cli_json_string (kind);
  fputs (", \"name\": ", stdout);
  cli_json_string (leaf->name);
  fputs (", \"colour\": ", stdout);
  cli_json_point (leaf->material ? &colour : NULL);
  printf (", \"level\": %d, \"hidden\": %s }", csx_node_get_level (leaf->node),
          leaf->hidden ? "true" : "false");
}

static gboolean
list_leaf (const CsxLeaf *leaf, gpointer data)
{
  Listing *listing = data;
  const ObjectType type = CSX_IS_FACE (leaf->node)   ? FACE
                          : CSX_IS_WIRE (leaf->node) ? CURVE
                          : CSX_IS_MESH (leaf->node) ? MESH
                                                     : POINT;

  listing->counts[type]++;
  if (listing->total++ < listing->limit)
    print_object (listing, leaf, type);
  return TRUE;
}

CliObjectCounts
cli_count_objects (CsxModel *model)
{
  Listing all = { 0 };

  csx_model_walk (model, list_leaf, &all);
  return (CliObjectCounts){ all.counts[FACE], all.counts[CURVE], all.counts[MESH],
                            all.counts[POINT] };
}

void
cli_print_objects (CsxModel *model, guint limit)
{
  Listing listing = { .limit = limit };

  csx_model_walk (model, list_leaf, &listing);
  if (listing.total > limit)
    printf ("  and %u more; --verbose lists all\n", listing.total - limit);
}

void
cli_print_objects_as_json (CsxModel *model)
{
  putchar ('[');
  csx_model_walk (model, list_leaf, &(Listing){ .limit = G_MAXUINT, .json = TRUE });
  fputs ("\n  ]", stdout);
}
