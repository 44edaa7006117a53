<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/local/csx/Viewer">
    <file>render/common.glsl</file>
    <file>render/face.frag</file>
    <file>render/face.vert</file>
    <file>render/line.frag</file>
    <file>render/line.geom</file>
    <file>render/point.frag</file>
    <file>render/stroke.vert</file>
    <file>window/export.ui</file>
    <file>window/style.css</file>
    <file>window/window.ui</file>
    <file alias="gtk/help-overlay.ui">window/shortcuts.ui</file>
    <file alias="icons/scalable/apps/local.csx.Viewer.svg">data/local.csx.Viewer.svg</file>
  </gresource>
</gresources>
