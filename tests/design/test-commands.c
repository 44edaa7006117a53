/* csx blend and csx interpolate on the samples, run as a user runs them. */

#include "../formats/files.h"

#define BLEND "csx blend $S/funnel.csx "
#define HILLS "csx interpolate $S/hills.csv "

static void
test_blend (void)
{
  expect (0, "$B/samples/funnel two.csx three.csx && cmp two.csx $S/funnel.csx", "");
  expect (0, BLEND "b.csx --start deck:loop2 --end 2:v0 --continuity 2", " degrees, energy ");
  expect (0, "cmp b.csx three.csx && csx check b.csx", "of 3 faces");
  expect (0, BLEND "b.igs --start 1:loop2 --end 2:v0 && csx check b.igs", "of 3 faces");
  expect (1, BLEND "fold.csx --start 2:loop1 --end 1:loop2 --fullness 9", "would fold over itself");
  expect (0, "test ! -e fold.csx", "");
}

/* The pipe wraps round, and its seam is in neither loop. */
static void
test_rims (void)
{
  expect (0, BLEND "side.csx --start deck:loop2 --end pipe:v0", "gap");
  expect (0,
          BLEND "rim.csx --start deck:loop2 --end pipe:loop1 && csx compare side.csx rim.csx "
                "--within 1e-6",
          "");
  expect (1, BLEND "b.csx --start deck:loop2 --end pipe:loop3", "the face has 2");
}

static void
test_named_curve (void)
{
  g_autoptr (CsxModel) model = load_file (source_file ("samples/funnel.csx"));
  g_autoptr (CsxParamCurve) circle = csx_circle_new (NULL, 55, NULL, NULL);
  g_autoptr (CsxWire) wire = csx_wire_new (circle);
  csx_node_set_name (CSX_NODE (wire), "rim");
  csx_group_add (csx_model_get_root (model), CSX_NODE (wire));
  save_as (model, "rim.csx", NULL, NULL);
  expect (0, "csx blend rim.csx r.csx --start deck:rim --end pipe:v0", "gap");
  expect (1, "csx blend rim.csx r.csx --start pipe:rim --end pipe:v0", "off the face");

  g_autoptr (CsxModel) result = load_file (scratch ("r.csx"));
  CsxVec3 point;
  csx_param_surface_evaluate (csx_face_get_surface (CSX_FACE (get_leaf (result, 3).node)), 0.3, 0,
                              &point);
  assert_near (hypot (point.x, point.y), 55, 1e-4);
}

static void
test_interpolate (void)
{
  expect (0, HILLS "h.csx && csx convert h.csx g.csx && cmp g.csx h.csx", "a network of");
  expect (0, "csx eval h.csx --face 1 --at 0,0", "0, 0, 120.00");
  expect (0, HILLS "h.csx --order 2 --tension 3 --boundary $S/hills-boundary.csv", "outside");
  expect (0, "csx eval h.csx --face 1 --at 100,80", "false");
  expect (0,
          "$B/samples/hills $S/hills.csv s.stl && " HILLS
          "h.stl --input-unit m -q && csx check h.stl",
          "sound");
}

static void
test_refusals (void)
{
  expect (2, BLEND "no.csx --start 1 --end 2:v0", "FACE:EDGE");
  expect (2, BLEND "no.csx --start 1:loop2 --end 2:v0 --continuity 3", "1 or 2");
  expect (1, BLEND "no.csx --start 1:loop3 --end 2:v0", "1:loop3: there is no such loop");
  expect (1, BLEND "no.csx --start 1:u0 --end 2:v0", "closed");
  expect (2, HILLS "no.csx --order 4", "2 or 3");
  expect (2, HILLS "no.txt", "--to");
  expect (1, HILLS "no.csx --columns x,y,depth", "hills.csv: no header names");
  expect (1, "printf '0,0,1\\n1,0,1\\n0,0,2\\n' > p.csv; csx interpolate p.csv no.csx",
          "p.csv: line 3:");
  expect (1, "test -e no.csx", "");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/commands/blend", test_blend);
  g_test_add_func ("/commands/rims", test_rims);
  g_test_add_func ("/commands/named-curve", test_named_curve);
  g_test_add_func ("/commands/interpolate", test_interpolate);
  g_test_add_func ("/commands/refusals", test_refusals);
  return g_test_run ();
}
