<?xml version="1.0" encoding="UTF-8"?>
<csx version="2" unit="mm">
  <material id="o1" colour="1 0 0"></material>
  <material id="o2" colour="0 0 1"></material>
  <instance name="left" transform="1 0 0 0 1 0 0 0 1 0 0 0">
    <group id="o3" name="pair">
      <instance id="o4" transform="1 0 0 0 1 0 0 0 1 0 0 0">
        <group id="o5" name="ball" source-unit="in" part-resolution="0.001">
          <group solid="true">
            <face id="o6">
              <sphere>
                <radius>2</radius>
                <domain>0 6.283185307179586 -1.5707963267948966 1.5707963267948966</domain>
              </sphere>
            </face>
            <group void="true">
              <face reversed="true">
                <sphere>
                  <radius>1</radius>
                  <domain>0 6.283185307179586 -1.5707963267948966 1.5707963267948966</domain>
                </sphere>
              </face>
            </group>
          </group>
        </group>
      </instance>
      <instance transform="1 0 0 0 1 0 0 0 1 5 0 0">
        <use ref="o5"/>
      </instance>
    </group>
    <override material="o1">
      <use ref="o4"/>
      <use ref="o6"/>
    </override>
  </instance>
  <instance name="right" transform="1 0 0 0 1 0 0 0 1 0 5 0">
    <use ref="o3"/>
    <override material="o2"></override>
  </instance>
  <face>
    <plane>
      <domain>-9 9 -9 9</domain>
    </plane>
    <loop role="outer">
      <trim prefer-uv="true">
        <uv>
          <circle>
            <radius>4</radius>
            <domain>0 6.283185307179586</domain>
          </circle>
        </uv>
        <space>
          <circle>
            <radius>3</radius>
            <domain>0 6.283185307179586</domain>
          </circle>
        </space>
      </trim>
    </loop>
  </face>
</csx>
