in vec4 f_colour;
in vec2 f_value;
in float f_across;
in float f_height;

out vec4 result;

void main()
{
  CLIP(f_height);
  vec3 colour = f_colour.rgb;
  // A dark casing keeps the pale middle of a colour map from vanishing.
  if (f_value.y > 1e-4)
    colour = mix(get_field_colour(f_value), vec3(0.25), 0.8 * smoothstep(0.55, 0.85, abs(f_across)));
  result = vec4(colour, f_colour.a * opacity);
}
