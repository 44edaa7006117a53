#include "cli.h"

#define OBJECTS_SHOWN 20
#define MEASURING_ANGLE 8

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

typedef struct {
  CsxModel *model;
  Listing all;
  CsxBox bounds;
  double area, volume;
} Facts;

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

static void
print_json (const Facts *facts)
{
  const guint *counts = facts->all.counts;

  printf ("{\n  \"format\": \"%s\",\n  \"unit\": ", csx_model_get_format (facts->model));
  cli_json_string (csx_unit_get_symbol (csx_model_get_unit (facts->model)));
  printf (",\n  \"faces\": %u,\n  \"curves\": %u,\n  \"meshes\": %u,\n  \"points\": %u,\n  "
          "\"bounds\": [",
          counts[FACE], counts[CURVE], counts[MESH], counts[POINT]);
  cli_json_point (&facts->bounds.min);
  fputs (", ", stdout);
  cli_json_point (&facts->bounds.max);
  fputs ("],\n  \"area\": ", stdout);
  cli_json_number (facts->area);
  fputs (",\n  \"volume\": ", stdout);
  cli_json_number (facts->volume);
  fputs (",\n  \"objects\": [", stdout);
  csx_model_walk (facts->model, list_leaf, &(Listing){ .limit = G_MAXUINT, .json = TRUE });
  puts ("\n  ]\n}");
}

static void
print_text (const Facts *facts, guint limit)
{
  const char *unit = csx_unit_get_symbol (csx_model_get_unit (facts->model));
  const CsxVec3 min = facts->bounds.min, max = facts->bounds.max;
  const guint *counts = facts->all.counts;

  printf ("format   %s\nunit     %s\n", csx_model_get_format (facts->model),
          unit ? unit : "not stated");
  printf ("faces    %u\ncurves   %u\nmeshes   %u\npoints   %u\n", counts[FACE], counts[CURVE],
          counts[MESH], counts[POINT]);
  printf ("bounds   (%g, %g, %g) to (%g, %g, %g)\n", min.x, min.y, min.z, max.x, max.y, max.z);
  printf ("size     %g x %g x %g\narea     %.5g\n", max.x - min.x, max.y - min.y, max.z - min.z,
          facts->area);
  if (isnan (facts->volume))
    puts ("volume   none: not closed");
  else
    printf ("volume   %.5g\n", facts->volume);
  puts ("objects");
  csx_model_walk (facts->model, list_leaf, &(Listing){ .limit = limit });
  if (facts->all.total > limit)
    printf ("  and %u more; --verbose lists all\n", facts->all.total - limit);
}

static CliStatus
describe (const CliSettings *settings, const char *path)
{
  g_autoptr (CsxReport) report = csx_report_new ();
  g_autoptr (CsxModel) model = cli_load (settings, path, report);
  g_autoptr (GError) error = NULL;
  Facts facts = { .model = model };
  if (!model)
    return CLI_FAILED;
  if (!csx_model_measure (model, settings->options, report, &facts.bounds, &facts.area,
                          &facts.volume, NULL, &error))
    return cli_fail_in (path, error->message);

  const CliStatus status = cli_conclude (settings, path, report);
  cli_erase_progress ();
  csx_model_walk (model, list_leaf, &facts.all);
  if (settings->json)
    print_json (&facts);
  else
    print_text (&facts, settings->verbose ? G_MAXUINT : OBJECTS_SHOWN);
  return status;
}

CliStatus
cli_info (int argc, char **argv)
{
  static const CliSyntax syntax = {
    .operands = "FILE",
    .n_operands = 1,
    .summary =
        "Describes a file. Bounds, area and volume are those of a fine mesh of what is not hidden.",
    .examples = "Examples:\n  csx info part.igs\n  csx info part.igs --json\n",
    .traits = CLI_READS | CLI_TESSELLATES | CLI_PRINTS_JSON,
    .angle = MEASURING_ANGLE,
  };

  g_auto (CliSettings) settings = { 0 };

  return cli_parse (&settings, &syntax, argc, argv) ? describe (&settings, settings.operands[0])
                                                    : CLI_USAGE;
}
