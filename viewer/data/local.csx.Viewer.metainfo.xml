<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>local.csx.Viewer</id>
  <name>csx Viewer</name>
  <summary>Inspect trims, control nets and curvature</summary>
  <metadata_license>MIT</metadata_license>
  <project_license>MIT</project_license>
  <description>
    <p>
      Opens STEP, IGES, OBJ, STL, 3MF and csx files, and shows the exact geometry behind the shaded model: trim
      loops, control nets, curvature maps, zebra stripes and curvature combs. It measures any point,
      moves control points, blends faces and exports meshes.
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
