// bench-occt IN OUT.obj TOLERANCE: the same job by Open CASCADE, on all cores, without sewing.

#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <IGESControl_Reader.hxx>
#include <Poly_Triangulation.hxx>
#include <STEPControl_Reader.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include <cstdio>
#include <cstdlib>
#include <cstring>

// Returns the number of vertices written.
static int
write_face (FILE *file, const TopoDS_Face &face, int offset)
{
  TopLoc_Location location;
  const Handle (Poly_Triangulation) mesh = BRep_Tool::Triangulation (face, location);
  if (mesh.IsNull ())
    return 0;

  mesh->ComputeNormals ();
  for (int i = 1; i <= mesh->NbNodes (); i++) {
    const gp_Pnt point = mesh->Node (i).Transformed (location);
    const gp_Dir normal = mesh->Normal (i).Transformed (location);

    fprintf (file, "v %.9g %.9g %.9g\n", point.X (), point.Y (), point.Z ());
    fprintf (file, "vn %.4f %.4f %.4f\n", normal.X (), normal.Y (), normal.Z ());
  }
  for (int i = 1; i <= mesh->NbTriangles (); i++) {
    const Poly_Triangle &triangle = mesh->Triangle (i);
    const int a = offset + triangle (1), b = offset + triangle (2), c = offset + triangle (3);

    fprintf (file, "f %d//%d %d//%d %d//%d\n", a, a, b, b, c, c);
  }
  return mesh->NbNodes ();
}

static TopoDS_Shape
read_shape (XSControl_Reader &&reader, const char *path)
{
  const bool is_read = reader.ReadFile (path) == IFSelect_RetDone && reader.TransferRoots () > 0;
  return is_read ? reader.OneShape () : TopoDS_Shape ();
}

int
main (int argc, char **argv)
{
  const char *extension = argc == 4 ? strrchr (argv[1], '.') : nullptr;
  if (!extension)
    return 2;

  const TopoDS_Shape shape = strncasecmp (extension, ".ig", strlen (".ig")) == 0
                                 ? read_shape (IGESControl_Reader (), argv[1])
                                 : read_shape (STEPControl_Reader (), argv[1]);
  if (shape.IsNull ())
    return 1;

  const BRepMesh_IncrementalMesh mesher (shape, strtod (argv[3], nullptr), false, M_PI / 6, true);
  FILE *file = fopen (argv[2], "w");
  if (!file)
    return 1;

  int n_vertices = 0;
  for (TopExp_Explorer faces (shape, TopAbs_FACE); faces.More (); faces.Next ())
    n_vertices += write_face (file, TopoDS::Face (faces.Current ()), n_vertices);
  return fclose (file) == 0 ? 0 : 1;
}
