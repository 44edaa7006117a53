/* Where output files land, what they leave whole, and what is said of their precision. */

#include "files.h"

#define FAR_OBJ "v 5e6 0 0\nv 5000000.2 1 0\nv 5000001 0 1\nf 1 2 3\n"

static void
write_painted (void)
{
  scratch_with ("in.mtl", "newmtl red\nKd 1 0 0\n\nnewmtl spare\nKd 0 0 1\n");
  scratch_with ("in.obj", "mtllib in.mtl\nusemtl red\n" TRIANGLE_OBJ);
}

static void
test_open_descriptors (void)
{
  write_painted ();
  expect (0,
          "echo first > log; for name in /dev/stdout /dev/fd/1; do "
          "csx convert -q in.obj $name --to obj >> log || exit; done; head -n 1 log; grep -c '^f ' "
          "log; ls | xargs",
          "first\n2\nin.mtl in.obj log\n");
}

static void
test_links (void)
{
  write_painted ();
  expect (0,
          "mkdir far; ln -s far/real.obj link.obj; csx convert -q in.obj link.obj && test -L "
          "link.obj && ls far | xargs",
          "real.mtl real.obj\n");
  expect (0, "csx convert -q link.obj m.csx && cat m.csx", "colour=\"1 0 0\"");
  expect (1, "ln -s loop.obj loop.obj; csx convert in.obj loop.obj", "symbolic links");
}

static void
test_libraries (void)
{
  write_painted ();
  expect (0,
          "csx convert -q in.obj 'a b.obj' && csx convert -q in.obj a_b.obj && ls a*.mtl | wc -l",
          "2");
  expect (0, "csx convert -q in.obj in.obj && grep newmtl in.mtl | xargs",
          "newmtl red newmtl spare\n");
  /* A library of our own does not gather the materials of earlier outputs. */
  expect (0, "csx convert -q $S/bracket.igs a_b.obj && grep -c 'newmtl red' a_b.mtl; true", "0");
}

static void
test_modes (void)
{
  scratch_with ("in.csx",
                "<csx version='1'><wire><circle><radius>1</radius></circle></wire></csx>");
  expect (
      0,
      "touch m.svg m.obj; chmod 640 m.svg m.obj; csx plot in.csx --curve 1 --of curvature m.svg && "
      "csx convert in.csx m.obj && stat -c %a m.svg m.obj | xargs",
      "640 640\n");
}

static void
test_single_precision (void)
{
  scratch_with ("far.obj", FAR_OBJ);
  expect (0, "csx convert far.obj m.stl", "deviation of 0.2,");
  expect (0, "csx convert far.obj m.3mf", "--to-origin");
  expect (0, "csx convert far.obj m.glb --input-unit m", "deviation of 0.2,");
  expect (0, "csx convert far.obj m.stl --to-origin", "moved by (-5000000.5, -0.5, -0.5)");

  g_autoptr (CsxModel) moved = load_file (scratch ("m.stl"));
  assert_bounds (moved, csx_vec3 (-0.5, -0.5, -0.5), csx_vec3 (0.5, 0.5, 0.5));

  scratch_with ("speck.obj",
                TRIANGLE_OBJ "v 1e5 1e5 0\nv 100000.001 1e5 0\nv 1e5 100000.001 0\nf 4 5 6\n");
  expect (0, "csx convert speck.obj m.glb --input-unit m", "vanished: 1");
  expect (0, "csx convert speck.obj m.stl", "vanished: 1");
  expect (0, "csx convert speck.obj m.glb", "taken to be in mm");
}

static void
test_gltf (void)
{
  write_painted ();
  expect (0,
          "sed -i 's/^v .*/& 0 1 0/' in.obj; csx convert in.obj m.glb && grep -a COLOR_0 m.glb | "
          "grep -ao 'baseColorFactor[^]]*'",
          "[1,1,1,1\n");
  scratch_with (
      "in.csx",
      "<csx version='1' unit='m'><instance transform='0 2 0 -2 0 0 0 0 2 7 0 0'>" TETRAHEDRON_XML (
          "") "</instance></csx>");
  expect (
      0, "csx convert in.csx m.glb && grep -ao matrix m.glb | wc -l; grep -ao '\"scale[^]]*' m.glb",
      "1\n\"scale\":[2,2,2\n");
  if (!lacks_program ("assimp"))
    expect (0, "assimp export m.glb m.stl > /dev/null && csx info m.stl", "size     4 x 6 x 2");
}

/* Each limit stops the work at another place. */
static void
test_out_of_memory (void)
{
#ifdef __SANITIZE_ADDRESS__
  g_test_skip ("the sanitizer cannot run under a limit on memory");
#else
  expect (0,
          "{ echo '<csx version=\"1\">'; yes '<point/>' | head -n 3000000; echo '</csx>'; } > "
          "in.csx; echo old > m.obj; "
          "for limit in 200000 230000 260000 290000; do (ulimit -v $limit; csx convert in.csx "
          "m.obj --threads 2 2> said; "
          "echo $? $(grep -c '^csx: .*memory' said)); done | xargs; cat m.obj",
          "1 1 1 1 1 1 1 1\nold\n");
#endif
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/outputs/open-descriptors", test_open_descriptors);
  g_test_add_func ("/outputs/links", test_links);
  g_test_add_func ("/outputs/libraries", test_libraries);
  g_test_add_func ("/outputs/modes", test_modes);
  g_test_add_func ("/outputs/single-precision", test_single_precision);
  g_test_add_func ("/outputs/gltf", test_gltf);
  g_test_add_func ("/outputs/out-of-memory", test_out_of_memory);
  return g_test_run ();
}
