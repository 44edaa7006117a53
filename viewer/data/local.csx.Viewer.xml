<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-csx+xml">
    <comment>csx model</comment>
    <sub-class-of type="application/xml"/>
    <root-XML namespaceURI="" localName="csx"/>
    <glob pattern="*.csx" weight="40"/>
    <magic priority="60">
      <match type="string" value="&lt;csx " offset="0:256"/>
    </magic>
  </mime-type>
  <mime-type type="model/step">
    <comment>STEP model</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.step"/>
    <glob pattern="*.stp"/>
    <glob pattern="*.p21"/>
    <magic priority="50">
      <match type="string" value="ISO-10303-21;" offset="0:3"/>
    </magic>
  </mime-type>
  <mime-type type="model/step+zip">
    <comment>Compressed STEP model</comment>
    <glob pattern="*.stpz"/>
  </mime-type>
  <mime-type type="model/obj">
    <comment>OBJ 3D model</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.obj"/>
  </mime-type>
</mime-info>
