#version 330 core

// Stands before each shader. Lengths are in the size of the model.

uniform mat4 to_eye;
uniform mat4 projection;
uniform bool perspective;
uniform vec2 viewport;     // in logical pixels
uniform float pixel_ratio; // device pixels in each
uniform bool dark;
uniform float opacity;
uniform usamplerBuffer states;
uniform bool uses_states;
uniform uint zebra_scope; // the state that a face needs for stripes, or 0
uniform uint pale_scope;  // likewise for fading behind the lines of an overlay
uniform sampler2D ramps;
uniform vec3 range; // the least value, 1 / the extent, and the row in ramps

const uint VISIBLE = 1u, SELECTED = 2u;
const vec3 ACCENT = vec3(0.21, 0.52, 0.89);

uint get_state(uint item)
{
  return item == 0u || !uses_states ? VISIBLE : texelFetch(states, int(item) - 1).r;
}

// Corners without a value have no weight, so they take that of their neighbours.
vec3 get_field_colour(vec2 value)
{
  float share = clamp((value.x / value.y - range.x) * range.y, 0.0, 1.0);
  return textureLod(ramps, vec2((share * 255.0 + 0.5) / 256.0, range.z), 0.0).rgb;
}

vec3 toward_eye(vec3 point)
{
  return perspective ? -normalize(point) : vec3(0, 0, 1);
}
