// Each line is one instance of a strip of four corners. One that ends in width 0 is an arrow's head.

layout(location = 0) in vec3 position_a;
layout(location = 1) in vec3 pen_a;
layout(location = 2) in vec2 value_a;
layout(location = 3) in vec4 colour;
layout(location = 4) in uint item;
layout(location = 5) in vec3 position_b;
layout(location = 6) in vec3 pen_b;
layout(location = 7) in vec2 value_b;

out vec4 f_colour;
out vec2 f_value;
out float f_across;
out float f_height;

void main()
{
  uint state = get_state(item);
  Stroke from = make_stroke(position_a, pen_a, colour, item, state);
  Stroke to = make_stroke(position_b, pen_b, colour, item, state);
  vec4 a = from.position, b = to.position;
  bool at_end = gl_VertexID >= 2;
  float side = (gl_VertexID & 1) == 0 ? -1.0 : 1.0;

  // What lies behind the eye has no place on the screen.
  float near_a = a.z + a.w, near_b = b.z + b.w, share = near_a / (near_a - near_b);
  if (near_a < 0.0) {
    a = mix(a, b, share);
    from.height = mix(from.height, to.height, share);
  } else if (near_b < 0.0) {
    b = mix(a, b, share);
    to.height = mix(from.height, to.height, share);
  }

  vec2 span = (b.xy / b.w - a.xy / a.w) * viewport / 2.0;
  float pixels = length(span);
  if (to.width == 0.0) {
    float head = min(1.3 * from.width, 0.6 * pixels);
    a = mix(b, a, head / pixels);
    from.width = head / 1.3;
  }

  // A little overlap closes the wedges between the pieces of a polyline.
  vec2 along = span / pixels;
  vec2 offset = (at_end ? 0.6 : -0.6) * along +
                side * (at_end ? to.width : from.width) * vec2(-along.y, along.x);
  vec4 end = at_end ? b : a;
  bool is_drawn = is_wanted(state) && pixels > 1e-4 && max(near_a, near_b) > 0.0;

  gl_Position = is_drawn ? vec4(end.xy + offset / viewport * end.w, end.zw) : NOWHERE;
  f_colour = from.colour;
  f_value = at_end ? value_b : value_a;
  f_across = side;
  f_height = at_end ? to.height : from.height;
}
