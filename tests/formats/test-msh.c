/* Our MSH, as Gmsh fills it. */

#include "files.h"

/* Prints the volume of the tetrahedra in a file of version 2, to three digits. */
#define ADD_UP                                                                                     \
  "awk '/Nodes/ { nodes = !nodes } nodes && NF == 4 { x[$1] = $2; y[$1] = $3; z[$1] = $4 } "       \
  "!nodes && $2 == 4 && NF == 9 { for (i = 1; i < 4; i++) { k = $(6 + i); "                        \
  "a[i] = x[k] - x[$6]; b[i] = y[k] - y[$6]; c[i] = z[k] - z[$6] } "                               \
  "for (i = 1; i < 4; i++) { j = i % 3 + 1; k = j % 3 + 1; v += a[i] * (b[j] * c[k] - b[k] * "     \
  "c[j]) } } "                                                                                     \
  "END { printf \"volume %.3g\\n\", v / 6 }' filled.msh"

static void
test_entities (void)
{
  expect (0, "csx convert -q $S/bracket.csx m.msh && grep -A1 '^.Entities' m.msh", "\n0 0 15 0\n");
  expect (0, "grep '\"' m.msh | xargs",
          "3 1 bracket 2 2 bracket 2 3 near side 2 4 far side 2 5 bores\n");
  expect (0, "csx convert -q $S/hull.csx open.msh && ls open.* | xargs", "open.msh\n");
}

/* A hollow ball, and a tetrahedron with its mirror image. */
static void
test_filling (void)
{
  if (lacks_program ("gmsh"))
    return;
  scratch_with ("in.csx", "<csx version='1'><group "
                          "name='ball'><face><sphere><radius>1</radius></sphere></"
                          "face><face><sphere><radius>.5</radius></sphere></face></group>"
                          "<instance transform='1 0 0 0 1 0 0 0 1 5 0 0'>" TETRAHEDRON_XML (
                              "id='t' name='wedge'") "</instance>"
                                                     "<instance transform='-1 0 0 0 1 0 0 0 1 -5 0 "
                                                     "0'><use ref='t'/></instance></csx>");
  expect (0,
          "csx convert in.csx 'm 1.msh' --tolerance 0.001 && gmsh -3 'm 1.msh.geo' -format msh2 -o "
          "filled.msh > said && " ADD_UP,
          "volume 5.66\n");
  expect (0, "grep '^3 .*\"' filled.msh | cut -d' ' -f3 | xargs", "ball wedge\n");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/msh/entities", test_entities);
  g_test_add_func ("/msh/filling", test_filling);
  return g_test_run ();
}
