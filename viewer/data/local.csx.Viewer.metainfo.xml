<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>local.csx.Viewer</id>
  <name>csx Viewer</name>
  <summary>Measure, cut open and check CAD models</summary>
  <metadata_license>MIT</metadata_license>
  <project_license>MIT</project_license>
  <description>
    <p>
      Opens STEP, IGES, OBJ, STL, 3MF and csx files. It measures diameters and distances on the exact
      faces, cuts and explodes assemblies, and shows edge continuity, draft, wall thickness and
      curvature. It also moves control points, blends faces and exports meshes.
    </p>
  </description>
  <launchable type="desktop-id">local.csx.Viewer.desktop</launchable>
  <provides>
    <binary>csx-view</binary>
    <mediatype>application/x-csx+xml</mediatype>
    <mediatype>model/step</mediatype>
    <mediatype>model/step+zip</mediatype>
    <mediatype>model/iges</mediatype>
    <mediatype>model/obj</mediatype>
    <mediatype>model/stl</mediatype>
    <mediatype>model/3mf</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
