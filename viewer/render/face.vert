layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 value;
layout(location = 3) in vec4 colour;
layout(location = 4) in uint item;

out vec3 f_point;
out vec3 f_normal;
out vec2 f_value;
out vec4 f_colour;
flat out uint f_state;

uniform float sink; // away from the eye, so that a ghost yields to the face that is cut from it

void main()
{
  f_point = (to_eye * vec4(position, 1)).xyz;
  f_normal = mat3(to_eye) * normal;
  f_value = value;
  f_colour = colour;
  f_state = get_state(item);
  vec3 sunk = f_point - sink * toward_eye(f_point);
  gl_Position = (f_state & VISIBLE) != 0u ? projection * vec4(sunk, 1) : vec4(2, 2, 2, 1);
}
