<?xml version="1.0" encoding="UTF-8"?>
<csx version="1" unit="m">
  <material id="o1" name="mahogany" colour="0.5 0.24 0.14"></material>
  <material id="o2" name="topsides" colour="0.93 0.9 0.8"></material>
  <instance name="starboard" transform="1 0 0 0 1 0 0 0 1 0 0 0">
    <group id="o3">
      <face name="transom" material="o1" reversed="true">
        <ruled-surface>
          <first>
            <line>
              <start>0 0 0.2</start>
              <end>0 0 0.62</end>
            </line>
          </first>
          <second>
            <surface-curve>
              <surface>
                <nurbs-surface id="o4">
                  <degree-u>3</degree-u>
                  <degree-v>3</degree-v>
                  <knots-u>
                    0 0 0 0 1 2
                    3 3 3 3
                  </knots-u>
                  <knots-v>
                    0 0 0 0 1 1
                    1 1
                  </knots-v>
                  <columns>6</columns>
                  <points>
                    0 -0 0.2
                    0.78 -0 0.05
                    1.8199999999999998 -0 -0.03
                    2.82 -0 -0.02
                    3.43 -0 0
                    3.7 -0 0.12
                    0 -0.35750000000000004 0.21680000000000002
                    0.7808 -0.481 0.0704
                    1.8232 -0.546 -0.006799999999999997
                    2.8272 -0.42900000000000005 0.005600000000000001
                    3.4428 -0.18200000000000002 0.0296
                    3.72 -0 0.148
                    0 -0.539 0.347
                    0.787 -0.7252 0.22849999999999998
                    1.8479999999999999 -0.8231999999999999 0.17300000000000001
                    2.883 -0.6468 0.204
                    3.542 -0.27440000000000003 0.259
                    3.875 -0 0.365
                    0 -0.55 0.62
                    0.8 -0.74 0.56
                    1.9 -0.84 0.55
                    3 -0.66 0.62
                    3.75 -0.28 0.74
                    4.2 -0 0.82
                  </points>
                </nurbs-surface>
              </surface>
              <uv-curve>
                <line>
                  <start>0 0 0</start>
                  <end>0 1 0</end>
                </line>
              </uv-curve>
            </surface-curve>
          </second>
        </ruled-surface>
      </face>
      <face name="side" material="o2">
        <use ref="o4"/>
        <loop role="hole">
          <trim>
            <uv>
              <ellipse>
                <a>0.12</a>
                <b>0.05</b>
                <domain>0 6.283185307179586</domain>
                <frame>
                  1 0 0
                  0 1 0
                  0 0 1
                  0.9 0.87 0
                </frame>
              </ellipse>
            </uv>
          </trim>
        </loop>
        <loop role="hole">
          <trim>
            <uv>
              <ellipse>
                <a>0.12</a>
                <b>0.05</b>
                <domain>0 6.283185307179586</domain>
                <frame>
                  1 0 0
                  0 1 0
                  0 0 1
                  1.4 0.87 0
                </frame>
              </ellipse>
            </uv>
          </trim>
        </loop>
        <loop role="hole">
          <trim>
            <uv>
              <ellipse>
                <a>0.12</a>
                <b>0.05</b>
                <domain>0 6.283185307179586</domain>
                <frame>
                  1 0 0
                  0 1 0
                  0 0 1
                  1.9 0.87 0
                </frame>
              </ellipse>
            </uv>
          </trim>
        </loop>
      </face>
    </group>
  </instance>
  <instance name="port" transform="1 0 0 0 -1 0 0 0 1 0 0 0">
    <use ref="o3"/>
  </instance>
</csx>
