in vec4 f_colour;
in float f_width;
in float f_height;

out vec4 result;

void main()
{
  CLIP(f_height);
  float inside = f_width * (0.5 - length(gl_PointCoord - 0.5)); // pixels from the rim
  if (inside <= 0.0)
    discard;
  vec3 colour = f_width > 6.5 ? mix(vec3(0.13), f_colour.rgb, smoothstep(0.9, 1.7, inside))
                              : f_colour.rgb;
  result = vec4(colour, opacity * min(1.5 * inside, 1.0));
}
