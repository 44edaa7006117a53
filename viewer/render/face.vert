layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 value;
layout(location = 3) in vec4 colour;
layout(location = 4) in uint item;

out vec3 f_point;
out vec3 f_normal;
out vec2 f_value;
out vec4 f_colour;
centroid out float f_height; // or a sliver that is cut off could leave a speck
flat out uvec3 f_item; // its state, whether it is under the pointer, and the colour of its cap

uniform float sink; // away from the eye, so that a ghost yields to the face that is cut from it

void main()
{
  vec4 part = get_part(item);
  vec4 placed = vec4(position + explosion * part.xyz, 1);

  f_point = (to_eye * placed).xyz;
  f_normal = mat3(to_eye) * normal;
  f_value = value;
  f_colour = colour;
  f_height = dot(plane, placed);
  f_item = uvec3(get_state(item), item != 0u && item == hovered, part.w);
  vec3 sunk = f_point - sink * toward_eye(f_point);
  gl_Position = is_wanted(f_item.x) ? projection * vec4(sunk, 1) : NOWHERE;
}
