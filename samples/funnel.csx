<?xml version="1.0" encoding="UTF-8"?>
<csx version="1" unit="mm">
  <face name="deck">
    <plane>
      <domain>-70 70 -60 60</domain>
    </plane>
    <bounded-region>
      <borders>
        <composite-curve>
          <members>
            <line>
              <start>-58 -60 0</start>
              <end>58 -60 0</end>
            </line>
            <circle>
              <radius>12</radius>
              <domain>0 1.5707963267948966</domain>
              <frame>
                0 -1 0
                1 0 -0
                0 0 1
                58 -48 0
              </frame>
            </circle>
            <line>
              <start>70 -48 0</start>
              <end>70 48 0</end>
            </line>
            <circle>
              <radius>12</radius>
              <domain>0 1.5707963267948966</domain>
              <frame>
                1 0 -0
                0 1 0
                0 -0 1
                58 48 0
              </frame>
            </circle>
            <line>
              <start>58 60 0</start>
              <end>-58 60 0</end>
            </line>
            <circle>
              <radius>12</radius>
              <domain>0 1.5707963267948966</domain>
              <frame>
                0 1 -0
                -1 0 0
                0 0 1
                -58 48 0
              </frame>
            </circle>
            <line>
              <start>-70 48 0</start>
              <end>-70 -48 0</end>
            </line>
            <circle>
              <radius>12</radius>
              <domain>0 1.5707963267948966</domain>
              <frame>
                -1 -0 0
                0 -1 0
                -0 0 1
                -58 -48 0
              </frame>
            </circle>
          </members>
        </composite-curve>
        <circle>
          <radius>48</radius>
          <domain>0 6.283185307179586</domain>
        </circle>
      </borders>
    </bounded-region>
  </face>
  <face name="pipe">
    <extrusion>
      <direction>6 0 36</direction>
      <profile>
        <ellipse>
          <a>26</a>
          <b>18</b>
          <domain>0 6.283185307179586</domain>
          <frame>
            0.9863939238321437 0 -0.1643989873053573
            -0 1 0
            0.1643989873053573 0 0.9863939238321437
            4 0 24
          </frame>
        </ellipse>
      </profile>
    </extrusion>
  </face>
</csx>
