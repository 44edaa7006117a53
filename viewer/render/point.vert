layout(location = 0) in vec3 position;
layout(location = 1) in vec3 pen;
layout(location = 3) in vec4 colour;
layout(location = 4) in uint item;

out vec4 f_colour;
out float f_width;
out float f_height;

void main()
{
  uint state = get_state(item);
  Stroke stroke = make_stroke(position, pen, colour, item, state);

  f_colour = stroke.colour;
  f_width = stroke.width;
  f_height = stroke.height;
  gl_PointSize = stroke.width * pixel_ratio;
  gl_Position = is_wanted(state) ? stroke.position : NOWHERE;
}
