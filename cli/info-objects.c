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
  GHashTable *places; /* from each face to its Place; NULL unless shapes are wanted */
} Listing;

typedef struct {
  CsxBrep *brep;
  guint index;
} Place;

static GHashTable *
index_faces (const GPtrArray *breps)
{
  GHashTable *places = g_hash_table_new_full (NULL, NULL, NULL, g_free);

  for (guint i = 0; breps && i < breps->len; i++)
    for (guint k = 0; k < csx_brep_count (breps->pdata[i], CSX_ELEMENT_FACE); k++)
      g_hash_table_insert (places, csx_brep_get_face (breps->pdata[i], k)->face,
                           g_memdup2 (&(Place){ breps->pdata[i], k }, sizeof (Place)));
  return places;
}

/* Free-form for a mesh, and for a face that was not measured. */
static CsxShape
recognise (const Listing *listing, const CsxLeaf *leaf)
{
  const Place *place = g_hash_table_lookup (listing->places, leaf->node);
  g_autoptr (CsxElement) element =
      place ? csx_element_new (place->brep, CSX_ELEMENT_FACE, place->index, &leaf->transform)
      : CSX_IS_FACE (leaf->node) ? NULL
                                 : csx_element_new_for_node (leaf->node, &leaf->transform);
  CsxShape shape = { .kind = CSX_SHAPE_FREE_FORM };

  if (element)
    csx_element_get_shape (element, &shape);
  return shape;
}

static void
print_line (const Listing *listing, const CsxLeaf *leaf, ObjectType type, const char *kind)
{
  const CsxShape shape = recognise (listing, leaf);
  g_autofree char *described = shape.kind > CSX_SHAPE_POINT ? cli_describe_shape (&shape) : NULL;

  cli_print (stdout, "  %-5s %5u  %-16s %-22s %s%s", type_names[type], listing->counts[type],
             kind ? kind : "", described && g_strcmp0 (described, kind) != 0 ? described : "",
             leaf->name ? leaf->name : "", leaf->hidden ? " (hidden)" : "");
}

static void
print_object (const Listing *listing, const CsxLeaf *leaf, ObjectType type)
{
  gpointer geometry = type == FACE    ? (gpointer) csx_face_get_surface (CSX_FACE (leaf->node))
                      : type == CURVE ? (gpointer) csx_wire_get_curve (CSX_WIRE (leaf->node))
                                      : NULL;
  const char *kind = geometry ? csx_geometry_get_kind_name (geometry) : NULL;
  CsxVec3 colour;

  if (!listing->json) {
    print_line (listing, leaf, type, kind);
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
  printf (", \"level\": %d, \"hidden\": %s", csx_node_get_level (leaf->node),
          leaf->hidden ? "true" : "false");
  if (listing->places) {
    const CsxShape shape = recognise (listing, leaf);

    cli_json_inner_key ("shape");
    cli_json_shape (&shape);
  }
  fputs (" }", stdout);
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
cli_print_objects (CsxModel *model, const GPtrArray *breps, guint limit)
{
  g_autoptr (GHashTable) places = index_faces (breps);
  Listing listing = { .limit = limit, .places = places };

  csx_model_walk (model, list_leaf, &listing);
  if (listing.total > limit)
    printf ("  and %u more; --verbose lists all\n", listing.total - limit);
}

void
cli_print_objects_as_json (CsxModel *model, const GPtrArray *breps)
{
  g_autoptr (GHashTable) places = breps ? index_faces (breps) : NULL;

  putchar ('[');
  csx_model_walk (model, list_leaf,
                  &(Listing){ .limit = G_MAXUINT, .json = TRUE, .places = places });
  fputs ("\n  ]", stdout);
}
