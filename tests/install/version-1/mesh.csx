<?xml version="1.0" encoding="UTF-8"?>
<csx version="1">
  <material id="o1" name="a" colour="1 0.5 0" opacity="0.5">
    <mtl statement="Ns 20"/>
  </material>
  <mesh>
    <positions>
      0 0 0
      1 0 0
      1 1 0
      0 1 0
    </positions>
    <colours>
      1 0 0
      0 1 0
      0 0 1
      1 1 1
    </colours>
    <normals>0 0 1</normals>
    <texcoords>
      0 0
      1 1
    </texcoords>
    <polygons name="quad" material="o1">
      <sizes>4</sizes>
      <positions>
        0 1 2 3
      </positions>
      <normals>
        0 0 0 0
      </normals>
      <texcoords>
        0 1 1 0
      </texcoords>
    </polygons>
    <lines name="quad" material="o1">
      <positions>
        0 2
      </positions>
    </lines>
    <points name="quad" material="o1">
      <positions>
        1
      </positions>
    </points>
  </mesh>
</csx>
