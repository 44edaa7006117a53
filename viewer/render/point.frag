in vec4 g_colour;
in float g_width;

out vec4 result;

void main()
{
  float inside = g_width * (0.5 - length(gl_PointCoord - 0.5)); // pixels from the rim
  if (inside <= 0.0)
    discard;
  vec3 colour = g_width > 6.5 ? mix(vec3(0.13), g_colour.rgb, smoothstep(0.9, 1.7, inside))
                              : g_colour.rgb;
  result = vec4(colour, opacity * min(1.5 * inside, 1.0));
}
