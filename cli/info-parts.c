/* Prints the parts of a model: as a tree for people, and as a bill of materials. */

#include "cli.h"

#define INDENT 2

typedef struct {
  CsxMeasures *measures;
  double weight;
  guint *counts; /* by part; zeros between uses */
} Tree;

static void
print_line (const Tree *self, const CsxFigures *figures, guint depth, guint count, const char *name)
{
  const CsxBox *box = &figures->bounds;
  const gboolean has_volume = !isnan (figures->volume);
  const CliDigits size =
      cli_round_three (csx_vec3_sub (box->max, box->min), cli_length_error (figures), " x ");
  g_autofree char *mass =
      isnan (self->weight)
          ? g_strdup ("")
          : g_strdup_printf (" %11s", has_volume ? cli_round (self->weight * figures->volume,
                                                              self->weight * figures->volume_error)
                                                       .text
                                                 : "-");

  cli_print (stdout, "%6u  %-32s %11s%s  %*s%s", count, csx_box_is_empty (box) ? "-" : size.text,
             has_volume          ? cli_round (figures->volume, figures->volume_error).text
             : figures->area > 0 ? "open"
                                 : "-",
             mass, (int) (INDENT * depth), "", name ? name : "(no name)");
}

static void
print_members (const Tree *self, guint index, guint depth)
{
  gsize n_members;
  const guint32 *members = csx_measures_get_members (self->measures, index, &n_members);
  g_autofree guint *counts = g_new (guint, n_members); /* at each part's first place, else 0 */

  for (gsize i = 0; i < n_members; i++)
    self->counts[members[i]]++;
  for (gsize i = 0; i < n_members; i++) {
    counts[i] = self->counts[members[i]];
    self->counts[members[i]] = 0;
  }
  for (gsize i = 0; i < n_members; i++) {
    const CsxMeasuredPart *part = csx_measures_get_part (self->measures, members[i]);

    if (counts[i] > 0) {
      print_line (self, part->whole, depth, counts[i], part->name);
      print_members (self, members[i], depth + 1);
    }
  }
}

void
cli_print_tree (CsxMeasures *measures, const char *root_name, double weight)
{
  g_autofree guint *counts = g_new0 (guint, csx_measures_get_n_parts (measures));
  const Tree self = { measures, weight, counts };
  const CsxMeasuredPart *root = csx_measures_get_part (measures, 0);

  printf ("%6s  %-32s %11s%s  %s\n", "count", "size", "volume",
          isnan (weight) ? "" : "     mass, g", "part");
  print_line (&self, root->whole, 0, 1, root->name ? root->name : root_name);
  print_members (&self, 0, 1);
}

void
cli_print_parts_as_json (CsxMeasures *measures, double weight)
{
  const char *separator = "";

  putchar ('[');
  for (guint i = 0; i < csx_measures_get_n_parts (measures); i++) {
    const CsxMeasuredPart *part = csx_measures_get_part (measures, i);
    if (!part->own)
      continue;

    const CsxVec3 size = csx_vec3_sub (part->own->bounds.max, part->own->bounds.min);
    printf ("%s\n    { \"name\": ", separator);
    cli_json_string (part->name);
    printf (", \"count\": %" G_GUINT64_FORMAT ", \"area\": ", part->count);
    cli_json_number (part->own->area);
    cli_json_inner_key ("volume");
    cli_json_number (part->own->volume);
    cli_json_inner_key ("mass");
    cli_json_number (weight * part->own->volume);
    cli_json_inner_key ("size");
    cli_json_point (&size);
    fputs (" }", stdout);
    separator = ",";
  }
  fputs ("\n  ]", stdout);
}
