// For lines and points.

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 pen; // width, lift and flags
layout(location = 2) in vec2 value;
layout(location = 3) in vec4 colour;
layout(location = 4) in uint item;

out vec4 g_colour;
out vec2 g_value;
out float g_width;

const int CONTRAST = 1, SHOWS_SELECTION = 2;

vec3 stand_out(vec3 rgb)
{
  float lightness = dot(rgb, vec3(0.3, 0.59, 0.11));
  if (dark)
    return mix(rgb, vec3(1), clamp(1.6 * (0.62 - lightness), 0.0, 0.8));
  return rgb * min(1.0, 0.5 / max(lightness, 0.01));
}

void main()
{
  uint state = get_state(item);
  vec3 point = (to_eye * vec4(position, 1)).xyz;
  bool marked = (state & SELECTED) != 0u && (int(pen.z) & SHOWS_SELECTION) != 0;
  vec3 rgb = (int(pen.z) & CONTRAST) != 0 ? stand_out(colour.rgb) : colour.rgb;

  g_colour = vec4(marked ? ACCENT : rgb, colour.a);
  g_value = value;
  g_width = pen.x + (marked ? 1.4 : 0.0);
  point += (marked ? max(pen.y, 2e-4) : pen.y) * toward_eye(point);
  gl_PointSize = g_width * pixel_ratio;
  gl_Position = (state & VISIBLE) != 0u ? projection * vec4(point, 1) : vec4(0, 0, -2, 1);
}
