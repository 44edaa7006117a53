/* What a strict reader checks in our IGES. */

#include "../meshing/shapes.h"
#include "curves/curve-private.h"
#include "files.h"
#include "model/face-private.h"

/* Prints the type and the status number of each entity. */
#define STATUSES "awk '/D *[0-9]*[13579]$/ { print $1, substr($0, 65, 8) }' m.igs"

/* Prints each record on a line. */
#define RECORDS "sed -n 's/ *[0-9]*P *[0-9]*$//p' m.igs | tr -d ' \\n' | tr ';' '\\n'"

static void
write_iges (const char *content, gboolean brep)
{
  g_autofree char *text = g_strconcat ("<csx version='1' unit='mm'>", content, "</csx>", NULL);
  g_autoptr (CsxModel) model = load_text (text, NULL);
  g_autoptr (CsxOptions) options = csx_options_new ();

  csx_options_set_brep (options, brep);
  save_as (model, "m.igs", NULL, options);
}

static void
test_statuses (void)
{
  write_iges ("<instance><group><face><sphere><radius>1</radius></sphere></face>"
              "<face><plane><domain>2 3 2 3</domain></plane></face></group></instance>",
              TRUE);
  expect (0, STATUSES " | grep -E '^(144|186|308|408|514)' | sort | xargs",
          "144 00030000 186 00010001 308 00000201 408 00000001 514 00010001\n");
}

static void
test_colours_stay_in_range (void)
{
  write_iges ("<material id='m' colour='1.5 -1 0.5'/><point material='m'/>", FALSE);
  expect (0, RECORDS, "314,100.,0.,50.,");
}

static void
test_flags (void)
{
  write_iges ("<wire><polyline><points>0 0 5 1 0 5 0 1 5 0 0 5</points></polyline></wire>"
              "<wire><polyline><points>0 0 0 1 0 0 1 1 0 1 1 1 2 2 2</points></polyline></wire>",
              FALSE);
  expect (0, RECORDS " | grep '^126,3,1,1,1,.*,0.,0.,-\\?1.$'", "");
  expect (0, RECORDS, "126,4,1,0,0,");

  write_iges (
      "<face><extrusion><profile><polyline><points>0 0 0 1 0 0 0 1 0 0 0 0</points></polyline>"
      "</profile><direction>0 0 1</direction></extrusion></face>",
      FALSE);
  expect (0, RECORDS, "128,3,1,1,1,1,0,");
}

static void
test_names (void)
{
  for (guint count = 1; count < 200; count += 7) {
    g_autoptr (CsxModel) model = load_text ("<csx version='1'><point/></csx>", NULL);
    g_autoptr (GString) name = g_string_new (count % 2 ? "ö" : "\\X2\\00E4\\X0\\ 𝔸");

    for (guint i = 0; i < count; i++)
      g_string_append (name, "部");
    csx_node_set_name (get_leaf (model, 0).node, name->str);

    g_autofree char *text = read_file (save_as (model, "m.igs", NULL, NULL));
    g_autoptr (CsxModel) copy = load_text (text, NULL);
    g_assert_true (g_utf8_validate (text, -1, NULL));
    g_assert_cmpstr (get_leaf (copy, 0).name, ==, name->str);
  }
}

static double
read_resolution (void)
{
  g_autofree char *text =
      run_shell (0, "sed -n 's/G *[0-9]*$//p' m.igs | tr -d ' \\n' | cut -d, -f20");
  return g_ascii_strtod (text, NULL);
}

/* The two curves of a trim give one point at equal shares of their domains. */
static void
test_trims_are_in_step (void)
{
  write_iges ("<face><plane><domain>-70 70 -70 70</domain></plane><loop role='outer'><trim><uv>"
              "<circle><radius>60</radius></circle></uv></trim></loop></face>",
              FALSE);

  g_autoptr (CsxModel) model = load_file (scratch ("m.igs"));
  const CsxFace *face = CSX_FACE (get_leaf (model, 0).node);
  const CsxTrim *trim = face->trims;
  const double resolution = read_resolution ();

  g_assert_cmpfloat (resolution, <, 1e-2);
  for (int i = 0; i <= 100; i++) {
    const CsxVec3 uv = csx_curve_point (
        trim->uv_curve, csx_interval_lerp (csx_curve_domain (trim->uv_curve), i / 100.0));
    const CsxVec3 point = csx_curve_point (
        trim->space_curve, csx_interval_lerp (csx_curve_domain (trim->space_curve), i / 100.0));
    g_assert_cmpfloat (csx_vec3_distance (uv, point), <, 1e-3);
    g_assert_cmpfloat (fabs (csx_vec3_length (uv) - csx_vec3_length (point)), <=, resolution);
  }
}

/* Such a face closes on itself, but other readers find the solid invalid. */
static void
test_folded_face (void)
{
  const CsxVec3 net[] = { { 0, 0, 0 }, { 0, 0, 0 }, { 0, 0, 0 }, { 0, 0, 0 },  { 0, 0, 0 },
                          { 0, 1, 0 }, { 1, 1, 0 }, { 0, 1, 0 }, { -1, 1, 0 }, { 0, 1, 0 },
                          { 0, 2, 0 }, { 0, 2, 0 }, { 0, 2, 0 }, { 0, 2, 0 },  { 0, 2, 0 } };
  g_autoptr (CsxModel) model =
      model_of (csx_nurbs_surface_new (1, 2, net, 5, 3, NULL, NULL, NULL, NULL, NULL));

  g_assert_cmpuint (csx_brep_count (brep_of (model), CSX_ELEMENT_EDGE), ==, 0);
  save_as (model, "m.csx", NULL, NULL);
  expect (0, "csx convert -q --brep m.csx m.igs && cut -c1-4 m.igs | grep -E '^(144|186),' | uniq",
          "144,");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/iges-output/statuses", test_statuses);
  g_test_add_func ("/iges-output/colours-stay-in-range", test_colours_stay_in_range);
  g_test_add_func ("/iges-output/flags", test_flags);
  g_test_add_func ("/iges-output/names", test_names);
  g_test_add_func ("/iges-output/trims-are-in-step", test_trims_are_in_step);
  g_test_add_func ("/iges-output/folded-face", test_folded_face);
  return g_test_run ();
}
