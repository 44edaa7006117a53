/* 3MF as slicers write it, and ours as they read it. */

#include "../meshing/shapes.h"
#include "files.h"

#define VERTICES                                                                                   \
  "<vertex x='0' y='0' z='0'/><vertex x='1' y='0' z='0'/><vertex x='0' y='2' z='0'/><vertex "      \
  "x='0' y='0' z='3'/>"
#define TRIANGLES                                                                                  \
  "<triangle v1='0' v2='2' v3='1'/><triangle v1='0' v2='1' v3='3'/><triangle v1='1' v2='2' "       \
  "v3='3'/><triangle v1='0' v2='3' v3='2'/>"
#define MESH "<mesh><vertices>" VERTICES "</vertices><triangles>" TRIANGLES "</triangles></mesh>"
#define MODEL(attributes, resources, items)                                                        \
  "<model xmlns='http://schemas.microsoft.com/3dmanufacturing/core/2015/02' "                      \
  "xmlns:p='http://schemas.microsoft.com/3dmanufacturing/production/2015/06' " attributes          \
  "><resources>" resources "</resources><build>" items "</build></model>"
#define ITEM "<item objectid='1'/>"

/* Packs in.3mf, with Info-ZIP. @other and @settings may be NULL. */
static void
pack (const char *root, const char *other, const char *settings_name, const char *settings)
{
  g_autofree char *seed = g_strjoin ("\f", root, other ? other : "", settings, NULL);

  keep_as_seed (seed, "3mf");
  expect (0, "rm -rf in.3mf 3D Metadata; mkdir -p _rels 3D/Objects Metadata", "");
  scratch_with (
      "_rels/.rels",
      "<Relationships><Relationship Target='/3D/top.model' "
      "Type='http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel'/></Relationships>");
  scratch_with ("3D/top.model", root);
  if (other)
    scratch_with ("3D/Objects/other.model", other);
  if (settings)
    scratch_with (settings_name, settings);
  expect (0, "zip -qr in.3mf _rels 3D Metadata", "");
}

static void
test_model_parts (void)
{
  pack (
      MODEL ("unit='inch' requiredextensions='p'",
             "<object id='1'><components><component p:path='/3D/Objects/other.model' objectid='1' "
             "transform='0 1 0 -1 0 0 0 0 1 10 0 0'/><component p:path='/3D/Objects/other.model' "
             "objectid='2'/></components></object>",
             "<item objectid='1' transform='2 0 0 0 2 0 0 0 2 0 0 0'/>"),
      MODEL ("unit='inch'",
             "<basematerials id='7'><base name='red' displaycolor='#FF0000'/></basematerials>"
             "<object id='1' pid='7' pindex='0'>" MESH "</object><object id='2'>" MESH "</object>",
             ""),
      "Metadata/model_settings.config",
      "<config><object id='1'><part id='1' subtype='normal_part'><metadata key='name' "
      "value='body'/></part>"
      "<part id='2' subtype='modifier_part'/></object></config>");

  g_autoptr (CsxModel) model = load_file (scratch ("in.3mf"));
  g_assert_cmpint (csx_model_get_unit (model), ==, CSX_UNIT_INCH);
  assert_near (get_volume (model), 8, 1e-12);
  assert_bounds (model, csx_vec3 (16, 0, 0), csx_vec3 (20, 2, 6));
  g_assert_cmpstr (get_leaf (model, 0).name, ==, "body");
  g_assert_cmpstr (csx_material_get_name (get_leaf (model, 0).material), ==, "red");
  expect (0, "csx convert in.3mf m.stl", "modifier volumes, which are kept hidden: 1");
}

static void
test_volumes_within_a_mesh (void)
{
  pack (MODEL ("",
               "<object id='1'><mesh><vertices>" VERTICES
               "</vertices><triangles>" TRIANGLES TRIANGLES "</triangles></mesh></object>",
               ITEM),
        NULL, "Metadata/Slic3r_PE_model.config",
        "<config><object id='1'><volume firstid='0' lastid='3'/><volume firstid='4' lastid='7'>"
        "<metadata key='volume_type' value='NegativeVolume'/></volume></object></config>");
  expect (3, "csx convert in.3mf m.stl", "negative volumes");

  g_autoptr (CsxModel) model = load_file (scratch ("m.stl"));
  assert_near (get_volume (model), 1, 1e-6);
}

static void
test_faults (void)
{
  static const struct {
    const char *model;
    int code;
    const char *words;
  } cases[] = {
    { MODEL ("unit='cubit'", "", ""), 1, "\"cubit\" is no unit" },
    { MODEL ("xmlns:b='urn:beams' requiredextensions='b'", "", ""), 1,
      "requires the extension urn:beams" },
    { "<!DOCTYPE model>" MODEL ("", "", ""), 1, "DOCTYPE" },
    { "<model><resources>", 1, "top.model: line 1: the file is cut off" },
    { MODEL ("", "<object id='1'><components><component objectid='1'/></components></object>",
             ITEM),
      1, "contains itself" },
    { MODEL ("", "<object id='1'><mesh><triangles>" TRIANGLES "</triangles></mesh></object>", ITEM),
      1, "vertex that is missing" },
    { MODEL ("", "<object id='1'>" MESH "</object>", ITEM "<item objectid='2'/>"), 3,
      "no object with that id" },
    { MODEL ("", "<object id='1'>" MESH "</object>", ITEM "<item objectid='1' transform='1 0 0'/>"),
      3, "12 finite numbers" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    pack (cases[i].model, NULL, NULL, NULL);
    expect (cases[i].code, "csx convert in.3mf m.stl", cases[i].words);
  }
  expect (1, "yes ' ' | head -c 20000000 > 3D/top.model; zip -qr in.3mf 3D; csx info in.3mf",
          "limit of 100 times");
}

/* A hollow ball, and a red tetrahedron with its blue mirror image. */
static void
write_assembly (void)
{
  scratch_with ("in.csx",
                "<csx version='1' unit='cm'><material id='r' name='red' colour='1 0 0'/><material "
                "id='b' name='blue' colour='0 0 1'/>"
                "<group name='a &amp; "
                "b'><face><sphere><radius>2</radius></sphere></face><face><sphere><radius>1</"
                "radius></sphere></face></group>"
                "<instance material='r' transform='1 0 0 0 1 0 0 0 1 5 0 0'>" TETRAHEDRON_XML (
                    "id='t' name='wedge'") "</instance>"
                                           "<instance material='b' transform='-1 0 0 0 1 0 0 0 1 "
                                           "-5 0 0'><use ref='t'/></instance></csx>");
  expect (0,
          "csx convert in.csx m.3mf --threads 1 && csx convert in.csx n.3mf --threads 3 && cmp "
          "m.3mf n.3mf",
          "");
}

static void
test_round_trip (void)
{
  write_assembly ();

  g_autoptr (CsxModel) copy = load_file (scratch ("m.3mf"));
  g_assert_cmpint (csx_model_get_unit (copy), ==, CSX_UNIT_CENTIMETRE);
  assert_near (get_volume (copy), 28 * G_PI / 3 + 2, 0.01);
  g_assert_cmpstr (get_leaf (copy, 0).name, ==, "a & b");
  g_assert_cmpstr (get_leaf (copy, 2).name, ==, "wedge");
  g_assert_cmpstr (csx_material_get_name (get_leaf (copy, 1).material), ==, "red");
  g_assert_cmpstr (csx_material_get_name (get_leaf (copy, 2).material), ==, "blue");
  g_assert_null (get_leaf (copy, 3).node);
  expect (
      0, "csx convert -q $S/bearing.csx m.3mf && unzip -p m.3mf 3D/3dmodel.model | grep -c '<mesh'",
      "3");
  expect (0, "csx convert $S/hull.csx m.3mf", "open meshes were written as surfaces");
}

/* assimp refuses a file with such a number. */
static void
test_no_underflow (void)
{
  g_autoptr (CsxModel) part = ball (csx_vec3 (0, 0, 0), 1);
  g_autoptr (CsxModel) model = placed (
      part, &(CsxTransform){ { 1, 5e-61, 0 }, { -5e-61, 1, 0 }, { 0, 0, 1 }, { 3, 0, 1e-50 } });

  save_as (model, "m.3mf", NULL, NULL);
  if (!lacks_program ("unzip"))
    expect (0, "unzip -p m.3mf 3D/3dmodel.model | grep '<item'", "\"1 0 0 0 1 0 0 0 1 3 0 0\"");
}

static void
test_other_readers (void)
{
  if (lacks_program ("assimp") || lacks_program ("prusa-slicer"))
    return;
  write_assembly ();
  expect (0, "assimp info m.3mf", "(6.000000 2.000000 3.000000)");
  expect (0,
          "prusa-slicer --datadir . --info m.3mf > said; grep -c 'manifold = yes' said; grep -cE "
          "'fixed|removed|reversed|backwards' said; "
          "awk '/^volume/ { printf \"%.0f \", $3 / 1000 }' said",
          "3\n0\n29 1 1 ");
  expect (0, "prusa-slicer --datadir . --export-3mf -o saved.3mf m.3mf", "");

  g_autoptr (CsxModel) saved = load_file (scratch ("saved.3mf"));
  assert_near (get_volume (saved), 1000 * (28 * G_PI / 3 + 2), 0.01);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/3mf/model-parts", test_model_parts);
  g_test_add_func ("/3mf/volumes-within-a-mesh", test_volumes_within_a_mesh);
  g_test_add_func ("/3mf/faults", test_faults);
  g_test_add_func ("/3mf/round-trip", test_round_trip);
  g_test_add_func ("/3mf/no-underflow", test_no_underflow);
  g_test_add_func ("/3mf/other-readers", test_other_readers);
  return g_test_run ();
}
