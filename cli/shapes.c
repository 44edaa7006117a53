/* How a simple shape is told, to people and as JSON. */

#include "cli.h"

char *
cli_describe_shape (const CsxShape *shape)
{
  const char *name = csx_shape_kind_get_name (shape->kind);
  const double error = 4 * shape->deviation; /* a fit spreads it both ways */
  const CliDigits radius = cli_round (shape->radius, error),
                  minor = cli_round (shape->minor_radius, error);

  switch (shape->kind) {
  case CSX_SHAPE_CIRCLE:
  case CSX_SHAPE_CYLINDER:
  case CSX_SHAPE_SPHERE:
    return g_strdup_printf ("%s r=%s", name, radius.text);
  case CSX_SHAPE_ELLIPSE:
  case CSX_SHAPE_TORUS:
    return g_strdup_printf ("%s r=%s, %s", name, radius.text, minor.text);
  case CSX_SHAPE_CONE:
    return g_strdup_printf ("%s of %.5g degrees", name, 2 * shape->half_angle * (180 / G_PI));
  default:
    return g_strdup (name);
  }
}

void
cli_json_shape (const CsxShape *shape)
{
  const struct {
    const char *key;
    double value;
  } sizes[] = { { "radius", shape->radius },
                { "minor_radius", shape->minor_radius },
                { "half_angle", shape->half_angle * (180 / G_PI) } };

  printf ("{ \"kind\": \"%s\"", csx_shape_kind_get_name (shape->kind));
  if (shape->kind != CSX_SHAPE_FREE_FORM) {
    cli_json_inner_key ("centre");
    cli_json_point (&shape->frame.origin);
    cli_json_inner_key ("axis");
    cli_json_point (&shape->frame.z);
  }
  for (gsize i = 0; i < G_N_ELEMENTS (sizes); i++)
    if (sizes[i].value > 0) {
      cli_json_inner_key (sizes[i].key);
      cli_json_number (sizes[i].value);
    }
  fputs (" }", stdout);
}
