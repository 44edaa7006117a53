<?xml version="1.0" encoding="UTF-8"?>
<csx version="1" unit="mm">
  <material id="o1" name="blue paint" colour="0.2 0.4 0.7"></material>
  <material id="o2" name="bright steel" colour="0.85 0.85 0.88"></material>
  <group name="bracket" material="o1">
    <face>
      <extrusion>
        <direction>0 50 0</direction>
        <profile>
          <line>
            <start>2.9999999999999996 0 0</start>
            <end>70 0 0</end>
          </line>
        </profile>
      </extrusion>
      <loop role="hole">
        <trim>
          <space>
            <circle>
              <radius>4.5</radius>
              <domain>0 6.283185307179586</domain>
              <frame>
                0 0 0
                0 1 0
                0 0 1
                48 13 0
              </frame>
            </circle>
          </space>
        </trim>
      </loop>
      <loop role="hole">
        <trim>
          <space>
            <circle>
              <radius>4.5</radius>
              <domain>0 6.283185307179586</domain>
              <frame>
                1 0 0
                0 1 0
                0 0 1
                48 37 0
              </frame>
            </circle>
          </space>
        </trim>
      </loop>
    </face>
    <face>
      <extrusion>
        <direction>0 50 0</direction>
        <profile>
          <line>
            <start>70 0 0</start>
            <end>70 0 4</end>
          </line>
        </profile>
      </extrusion>
    </face>
    <face>
      <extrusion>
        <direction>0 50 0</direction>
        <profile>
          <circle>
            <radius>8</radius>
            <domain>1 1.5707963267948966</domain>
            <frame>
              1 0 0
              0 0 1
              0 -1 0
              66 0 4
            </frame>
          </circle>
        </profile>
      </extrusion>
    </face>
    <face>
      <extrusion>
        <direction>0 50 0</direction>
        <profile>
          <line>
            <start>66 0 8</start>
            <end>18 0 8</end>
          </line>
        </profile>
      </extrusion>
      <loop role="hole">
        <trim>
          <space>
            <circle>
              <radius>4.5</radius>
              <domain>0 6.283185307179586</domain>
              <frame>
                1 0 0
                0 1 0
                0 0 1
                48 13 8
              </frame>
            </circle>
          </space>
        </trim>
      </loop>
      <loop role="hole">
        <trim>
          <space>
            <circle>
              <radius>1e-255</radius>
              <domain>0 6.283185307179586</domain>
              <frame>
                1 0 0
                0 1 0
                0 0 1
                48 37 8
              </frame>
            </circle>
          </space>
        </trim>
      </loop>
    </face>
    <face>
      <extrusion>
        <direction>0 50 0</direction>
        <profile>
          <circle>
            <radius>10</radius>
            <domain>0 1.5707963267948966</domain>
            <frame>
              -0 0 -1
              -1 0 0
              0 1 0
              18 0 18
            </frame>
          </circle>
        </profile>
      </extrusion>
    </face>
    <face>
      <extrusion>
        <direction>0 50 0</direction>
        <profile>
          <line>
            <start>8 0 18</start>
            <end>8 0 56</end>
          </line>
        </profile>
      </extrusion>
      <loop role="hole">
        <trim>
          <space>
            <circle>
              <radius>12</radius>
              <domain>0 6.283185307179586</domain>
              <frame>
                0 1 0
                0 0 1
                1 0 0
                8 25 37
              </frame>
            </circle>
          </space>
        </trim>
      </loop>
    </face>
    <face>
      <extrusion>
        <direction>0 50 0</direction>
        <profile>
          <circle>
            <radius>4</radius>
            <domain>0 1.5707963267948966</domain>
            <frame>
              3 0 0
              0 0 1
              0 -1 0
              4 0 56
            </frame>
          </circle>
        </profile>
      </extrusion>
    </face>
    <face>
      <extrusion>
        <direction>0 50 0</direction>
        <profile>
          <line>
            <start>4 0 60</start>
            <end>0 0 60</end>
          </line>
        </profile>
      </extrusion>
    </face>
    <face>
      <extrusion>
        <direction>0 50 0</direction>
        <profile>
          <line>
            <start>0 0 60</start>
            <end>0 0 2.9999999999999996</end>
          </line>
        </profile>
      </extrusion>
      <loop role="hole">
        <trim>
          <space>
            <circle>
              <radius>12</radius>
              <domain>0 6.283185307179586</domain>
              <frame>
                0 1 0
                0 0 1
                1 0 0
                0 25 37
              </frame>
            </circle>
          </space>
        </trim>
      </loop>
    </face>
    <face>
      <extrusion>
        <direction>0 50 0</direction>
        <profile>
          <circle>
            <radius>3</radius>
            <domain>0 1.5707963267948966</domain>
            <frame>
              -1 -0 0
              0 0 -1
              0 -1 0
              3 0 2.9999999999999996
            </frame>
          </circle>
        </profile>
      </extrusion>
    </face>
    <face name="near side">
      <plane>
        <domain>0 70 -4.440892098500626e-16 60</domain>
        <frame>
          1 0 0
          0 0 1
          0 -1 0
          0 0 0
        </frame>
      </plane>
      <bounded-region>
        <borders>
          <composite-curve id="o3">
            <members>
              <line>
                <start>2.9999999999999996 0 0</start>
                <end>70 0 0</end>
              </line>
              <line>
                <start>70 0 0</start>
                <end>70 4 0</end>
              </line>
              <circle>
                <radius>4</radius>
                <domain>0 1.5707963267948966</domain>
                <frame>
                  1 0 -0
                  0 1 0
                  0 -0 1
                  66 4 0
                </frame>
              </circle>
              <line>
                <start>66 8 0</start>
                <end>18 8 0</end>
              </line>
              <circle>
                <radius>10</radius>
                <domain>0 1.5707963267948966</domain>
                <frame>
                  -0 -1 -0
                  -1 0 0
                  0 0 -1
                  18 18 0
                </frame>
              </circle>
              <line>
                <start>8 18 0</start>
                <end>8 56 0</end>
              </line>
              <circle>
                <radius>4000000</radius>
                <domain>0 1.5707963267948966</domain>
                <frame>
                  1 0 -0
                  0 1 0
                  0 -0 1
                  4 56 0
                </frame>
              </circle>
              <line>
                <start>-4 60 0</start>
                <end>0 60 0</end>
              </line>
              <line>
                <start>0 60 0</start>
                <end>0 2.9999999999999996 0</end>
              </line>
              <circle>
                <radius>3</radius>
                <domain>0 1.5707963267948966</domain>
                <frame>
                  -1 -0 0
                  0 -1 0
                  -0 0 1
                  3 2.9999999999999996 0
                </frame>
              </circle>
            </members>
          </composite-curve>
        </borders>
      </bounded-region>
    </face>
    <face name="far side">
      <plane>
        <domain>-0 70 -4.440892098500626e-16 60</domain>
        <frame>
          1 0 0
          0 0 1
          0 -1 0
          0 50 0
        </frame>
      </plane>
      <bounded-region>
        <borders>
          <use ref="o3"/>
        </borders>
      </bounded-region>
    </face>
    <group name="bores" material="o2">
      <face>
        <extrusion>
          <direction>0 0 8</direction>
          <profile>
            <circle>
              <radius>4.5</radius>
              <domain>0 6.283185307179586</domain>
              <frame>
                1 0 0
                0 1 0
                0 0 1
                48 13 0
              </frame>
            </circle>
          </profile>
        </extrusion>
      </face>
      <face>
        <extrusion>
          <direction>0 0 8</direction>
          <profile>
            <circle>
              <radius>4.5</radius>
              <domain>0 6.283185307179586</domain>
              <frame>
                1 0 0
                0 1 0
                0 0 1
                48 37 0
              </frame>
            </circle>
          </profile>
        </extrusion>
      </face>
      <face>
        <extrusion>
          <direction>8 0 0</direction>
          <profile>
            <circle>
              <radius>12</radius>
              <domain>0 6.283185307179586</domain>
              <frame>
                0 1 0
                0 0 1
                1 0 0
                0 25 37
              </frame>
            </circle>
          </profile>
        </extrusion>
      </face>
    </group>
  </group>
</csx>
