<?xml version="1.0" encoding="UTF-8"?>
<csx version="1" unit="mm">
  <material id="o1" name="steel" colour="0.6 0.62 0.66"></material>
  <material id="o2" name="steel" colour="0.6 0.62 0.66"></material>
  <material id="o3" name="brass" colour="0.85 0.68 0.3"></material>
  <group name="inner ring" material="o1">
    <face>
      <revolution>
        <axis>0 0 1</axis>
        <angles>0 6.283185307179586</angles>
        <profile>
          <line>
            <start>16 0 -7</start>
            <end>20 0 -7</end>
          </line>
        </profile>
      </revolution>
    </face>
    <face>
      <revolution>
        <axis>0 0 1</axis>
        <angles>0 6.283185307179586</angles>
        <profile>
          <line>
            <start>20 0 -7</start>
            <end>20 0 -4.2</end>
          </line>
        </profile>
      </revolution>
    </face>
    <face>
      <revolution>
        <axis>0 0 1</axis>
        <angles>0 6.283185307179586</angles>
        <profile>
          <line>
            <start>20 0 -4.2</start>
            <end>19.016386615818444 0 -2.909007433261709</end>
          </line>
        </profile>
      </revolution>
    </face>
    <face>
      <revolution>
        <axis>0 0 1</axis>
        <angles>0 6.283185307179586</angles>
        <profile>
          <circle>
            <radius>4.8</radius>
            <domain>0 1.3021534428889594</domain>
            <frame>
              -0.7954317200324987 0 -0.6060432152628561
              -0.6060432152628561 0 0.7954317200324987
              0 1 0
              22.834458871974437 0 0
            </frame>
          </circle>
        </profile>
      </revolution>
    </face>
    <face>
      <revolution>
        <axis>0 0 1</axis>
        <angles>0 6.283185307179586</angles>
        <profile>
          <line>
            <start>19.016386615818444 0 2.909007433261709</start>
            <end>20 0 4.2</end>
          </line>
        </profile>
      </revolution>
    </face>
    <face>
      <revolution>
        <axis>0 0 1</axis>
        <angles>0 6.283185307179586</angles>
        <profile>
          <line>
            <start>20 0 4.2</start>
            <end>20 0 7</end>
          </line>
        </profile>
      </revolution>
    </face>
    <face>
      <revolution>
        <axis>0 0 1</axis>
        <angles>0 6.283185307179586</angles>
        <profile>
          <line>
            <start>20 0 7</start>
            <end>16 0 7</end>
          </line>
        </profile>
      </revolution>
    </face>
    <face>
      <revolution>
        <axis>0 0 1</axis>
        <angles>0 6.283185307179586</angles>
        <profile>
          <circle>
            <radius>1</radius>
            <domain>0 1.5707963267948966</domain>
            <frame>
              0 0 1
              -1 0 0
              0 -1 0
              16 0 6
            </frame>
          </circle>
        </profile>
      </revolution>
    </face>
    <face>
      <revolution>
        <axis>0 0 1</axis>
        <angles>0 6.283185307179586</angles>
        <profile>
          <line>
            <start>15 0 6</start>
            <end>15 0 -6</end>
          </line>
        </profile>
      </revolution>
    </face>
    <face>
      <revolution>
        <axis>0 0 1</axis>
        <angles>0 6.283185307179586</angles>
        <profile>
          <circle>
            <radius>1</radius>
            <domain>0 1.5707963267948966</domain>
            <frame>
              -1 -0 0
              0 0 -1
              0 -1 0
              16 0 -6
            </frame>
          </circle>
        </profile>
      </revolution>
    </face>
  </group>
  <group name="outer ring" material="o2">
    <face>
      <revolution>
        <axis>0 0 1</axis>
        <angles>0 6.283185307179586</angles>
        <profile>
          <line>
            <start>31 0 -6</start>
            <end>31 0 6</end>
          </line>
        </profile>
      </revolution>
    </face>
    <face>
      <revolution>
        <axis>0 0 1</axis>
        <angles>0 6.283185307179586</angles>
        <profile>
          <circle>
            <radius>1</radius>
            <domain>0 1.5707963267948966</domain>
            <frame>
              1 0 0
              0 0 1
              0 -1 0
              30 0 6
            </frame>
          </circle>
        </profile>
      </revolution>
    </face>
    <face>
      <revolution>
        <axis>0 0 1</axis>
        <angles>0 6.283185307179586</angles>
        <profile>
          <line>
            <start>30 0 7</start>
            <end>26 0 7</end>
          </line>
        </profile>
      </revolution>
    </face>
    <face>
      <revolution>
        <axis>0 0 1</axis>
        <angles>0 6.283185307179586</angles>
        <profile>
          <line>
            <start>26 0 7</start>
            <end>26 0 4.2</end>
          </line>
        </profile>
      </revolution>
    </face>
    <face>
      <revolution>
        <axis>0 0 1</axis>
        <angles>0 6.283185307179586</angles>
        <profile>
          <line>
            <start>26 0 4.2</start>
            <end>26.983613384181556 0 2.909007433261709</end>
          </line>
        </profile>
      </revolution>
    </face>
    <face>
      <revolution>
        <axis>0 0 1</axis>
        <angles>0 6.283185307179586</angles>
        <profile>
          <circle>
            <radius>4.8</radius>
            <domain>0 1.3021534428889594</domain>
            <frame>
              0.7954317200324987 0 0.6060432152628561
              0.6060432152628561 0 -0.7954317200324987
              0 1 0
              23.165541128025563 0 0
            </frame>
          </circle>
        </profile>
      </revolution>
    </face>
    <face>
      <revolution>
        <axis>0 0 1</axis>
        <angles>0 6.283185307179586</angles>
        <profile>
          <line>
            <start>26.983613384181556 0 -2.909007433261709</start>
            <end>26 0 -4.2</end>
          </line>
        </profile>
      </revolution>
    </face>
    <face>
      <revolution>
        <axis>0 0 1</axis>
        <angles>0 6.283185307179586</angles>
        <profile>
          <line>
            <start>26 0 -4.2</start>
            <end>26 0 -7</end>
          </line>
        </profile>
      </revolution>
    </face>
    <face>
      <revolution>
        <axis>0 0 1</axis>
        <angles>0 6.283185307179586</angles>
        <profile>
          <line>
            <start>26 0 -7</start>
            <end>30 0 -7</end>
          </line>
        </profile>
      </revolution>
    </face>
    <face>
      <revolution>
        <axis>0 0 1</axis>
        <angles>0 6.283185307179586</angles>
        <profile>
          <circle>
            <radius>1</radius>
            <domain>0 1.5707963267948966</domain>
            <frame>
              0 0 -1
              1 0 0
              0 -1 0
              30 0 -6
            </frame>
          </circle>
        </profile>
      </revolution>
    </face>
  </group>
  <instance name="ball 1" transform="1 0 0 0 1 0 0 0 1 23 0 0">
    <face id="o4" material="o3">
      <sphere>
        <radius>4.7</radius>
        <domain>0 6.283185307179586 -1.5707963267948966 1.5707963267948966</domain>
      </sphere>
    </face>
  </instance>
  <instance name="ball 2" transform="1 0 0 0 1 0 0 0 1 19.34883125511717 12.434738801478744 0">
    <use ref="o4"/>
  </instance>
  <instance name="ball 3" transform="1 0 0 0 1 0 0 0 1 9.554545299043388 20.921535893153923 0">
    <use ref="o4"/>
  </instance>
  <instance name="ball 4" transform="1 0 0 0 1 0 0 0 1 -3.2732412802855553 22.765893163261453 0">
    <use ref="o4"/>
  </instance>
  <instance name="ball 5" transform="1 0 0 0 1 0 0 0 1 -15.061796880741555 17.38224021014794 0">
    <use ref="o4"/>
  </instance>
  <instance name="ball 6" transform="1 0 0 0 1 0 0 0 1 -22.06833839313344 6.479848807352883 0">
    <use ref="o4"/>
  </instance>
  <instance name="ball 7" transform="1 0 0 0 1 0 0 0 1 -22.06833839313344 -6.479848807352876 0">
    <use ref="o4"/>
  </instance>
  <instance name="ball 8" transform="1 0 0 0 1 0 0 0 1 -15.06179688074156 -17.382240210147938 0">
    <use ref="o4"/>
  </instance>
  <instance name="ball 9" transform="1 0 0 0 1 0 0 0 1 -3.27324128028556 -22.765893163261453 0">
    <use ref="o4"/>
  </instance>
  <instance name="ball 10" transform="1 0 0 0 1 0 0 0 1 9.55454529904338 -20.921535893153926 0">
    <use ref="o4"/>
  </instance>
  <instance name="ball 11" transform="1 0 0 0 1 0 0 0 1 19.34883125511717 -12.43473880147874 0">
    <use ref="o4"/>
  </instance>
</csx>
