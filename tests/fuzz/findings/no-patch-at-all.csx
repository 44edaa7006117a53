<csx version="1" unit="mm">
  <face name="torus">
    <torus>
      <radius>2.1</radius>
      <tube-radius>0.4</tube-radius>
      <domain>0.26 83185307179586 0 6.283185307179586</domain>
      <frame>
        1 0 0
        5 1 0
        0 0 1
        20 -25 0
      </frame>
    </torus>
  </face>
</csx>
