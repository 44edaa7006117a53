// Paints the inside of a part as its cap. Hatching, in one of two directions, tells it from a face.

centroid in float f_height;
flat in uvec3 f_item;

out vec4 result;

const float HATCH_PIXELS = 9.0;

void main()
{
  CLIP(f_height);
  uvec3 bytes = uvec3(f_item.z >> 16, f_item.z >> 8, f_item.z) & 255u;
  vec3 colour = lighten(vec3(bytes) / 255.0);
  float slant = bytes.r > bytes.g ? 1.0 : -1.0;
  float phase = fract((gl_FragCoord.x + slant * gl_FragCoord.y) / (HATCH_PIXELS * pixel_ratio));

  if ((f_item.x & CAP_SELECTED) != 0u)
    colour = mix(colour, SELECTION, 0.88);
  result = vec4(colour * (phase < 0.13 ? 0.74 : 0.98), 1);
}
