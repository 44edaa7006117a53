<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/local/csx/Viewer">
    <file>render/cap.frag</file>
    <file>render/common.glsl</file>
    <file>render/face.frag</file>
    <file>render/face.vert</file>
    <file>render/line.frag</file>
    <file>render/line.vert</file>
    <file>render/point.frag</file>
    <file>render/point.vert</file>
    <file>render/stroke.glsl</file>
    <file alias="style.css">window/style.css</file>
    <file>window/window.ui</file>
    <file alias="icons/scalable/apps/local.csx.Viewer.svg">data/local.csx.Viewer.svg</file>
  </gresource>
</gresources>
