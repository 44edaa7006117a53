<?xml version="1.0" encoding="UTF-8"?>
<csx version="1" unit="in" resolution="0.001">
  <point name="hidden" hidden="true" level="4" at="1 2 3"></point>
  <face>
    <hermite-surface>
      <columns>2</columns>
      <points>
        0 0 0
        1 0 0
        0 1 0
        1 1 0
      </points>
      <du>
        1 0 0
        1 0 0
        1 0 0
        1 0 0
      </du>
      <dv>
        0 1 0
        0 1 0
        0 1 0
        0 1 0
      </dv>
      <twists>
        0 0 1
        0 0 1
        0 0 1
        0 0 1
      </twists>
    </hermite-surface>
    <rectangle-region>
      <bounds>0 0.5 0 0.5</bounds>
    </rectangle-region>
  </face>
  <face>
    <hermite-surface id="o1">
      <columns>2</columns>
      <points>
        0 0 1
        1 0 1
        0 1 1
        1 1 2
      </points>
      <du>
        1 0 0
        1 0 0
        1 0 0
        1 0 0
      </du>
      <dv>
        0 1 0
        0 1 0
        0 1 0
        0 1 0
      </dv>
    </hermite-surface>
    <triangle-region>
      <corners>
        0 0
        1 0
        0 1
      </corners>
    </triangle-region>
  </face>
  <wire>
    <surface-derivative>
      <order-u>1</order-u>
      <source>
        <surface-curve>
          <surface>
            <use ref="o1"/>
          </surface>
          <uv-curve>
            <line>
              <start>0 0 0</start>
              <end>1 1 0</end>
            </line>
          </uv-curve>
        </surface-curve>
      </source>
    </surface-derivative>
  </wire>
</csx>
