// Stands before the vertex shaders of lines and points. A pen is a width, a lift and these flags.

const int CONTRAST = 1, SHOWS_SELECTION = 2, ON_TOP = 4;

struct Stroke {
  vec4 position;
  vec4 colour;
  float width;
  float height; // over the section plane
};

vec3 stand_out(vec3 rgb)
{
  float lightness = dot(rgb, vec3(0.3, 0.59, 0.11));
  if (dark)
    return mix(rgb, vec3(1), clamp(1.6 * (0.62 - lightness), 0.0, 0.8));
  return rgb * min(1.0, 0.5 / max(lightness, 0.01));
}

Stroke make_stroke(vec3 position, vec3 pen, vec4 colour, uint item, uint state)
{
  int flags = int(pen.z);
  vec4 placed = vec4(position + explosion * get_part(item).xyz, 1);
  vec3 point = (to_eye * placed).xyz;
  bool selected = (state & SELECTED) != 0u;
  bool marked = (selected || (item != 0u && item == hovered)) && (flags & SHOWS_SELECTION) != 0;
  vec3 rgb = (flags & CONTRAST) != 0 ? stand_out(colour.rgb) : colour.rgb;
  // A marked edge must win over the neighbour's: by the size of a pixel.
  float pixel = 2.0 * (perspective ? -point.z : 1.0) / (projection[1][1] * viewport.y);

  point += max(pen.y, marked ? pixel : 0.0) * toward_eye(point);
  vec4 seen = projection * vec4(point, 1);
  if ((flags & ON_TOP) != 0)
    seen.z = -0.999 * abs(seen.w);
  return Stroke(seen, vec4(!marked ? rgb : selected ? ACCENT : HOVER, colour.a), pen.x + (marked ? 1.0 : 0.0),
                dot(plane, placed));
}
