// Stands before each shader, after a version line for GL 3.3 or GL ES 3.0. Lengths are in the size
// of the model. CLIPS is defined while a section is shown.

precision highp float;
precision highp int;
precision highp sampler2D;
precision highp usampler2D;

uniform mat4 to_eye;
uniform mat4 projection;
uniform bool perspective;
uniform vec2 viewport;     // in logical pixels
uniform float pixel_ratio; // device pixels in each
uniform bool dark;
uniform float opacity;

uniform usampler2D states; // for each item, row by row
uniform sampler2D parts;   // likewise: its flight in an explosion, and the colour of its cap
uniform uvec2 wanted;      // an item is drawn if its state, masked with the first, is the second
uniform uint hovered;
uniform float explosion;
uniform vec4 plane; // what lies on its positive side is cut off

uniform sampler2D ramps;
uniform vec3 range; // the least value, 1 / the extent, and the row in ramps

const uint VISIBLE = 1u, SELECTED = 2u, CAP_SELECTED = 32u;
const vec3 ACCENT = vec3(0.21, 0.52, 0.89), SELECTION = vec3(0.46, 0.70, 1.0);
const vec3 HOVER = vec3(0.96, 0.64, 0.07);
const vec4 NOWHERE = vec4(2, 2, 2, 1);

// Items count from 1.
ivec2 find_texel(uint item)
{
  int index = int(item) - 1, width = textureSize(states, 0).x;
  return ivec2(index % width, index / width);
}

uint get_state(uint item)
{
  return item == 0u ? VISIBLE : texelFetch(states, find_texel(item), 0).r;
}

vec4 get_part(uint item)
{
  return item == 0u ? vec4(0) : texelFetch(parts, find_texel(item), 0);
}

bool is_wanted(uint state)
{
  return (state & wanted.x) == wanted.y;
}

// Corners without a value have no weight, so they take that of their neighbours.
vec3 get_field_colour(vec2 value)
{
  float share = clamp((value.x / value.y - range.x) * range.y, 0.0, 1.0);
  return textureLod(ramps, vec2((share * 255.0 + 0.5) / 256.0, range.z), 0.0).rgb;
}

// Black would hide the shape and its edges.
vec3 lighten(vec3 rgb)
{
  return 0.14 + 0.86 * rgb + max(0.2 - 0.5 * max(rgb.r, max(rgb.g, rgb.b)), 0.0);
}

vec3 toward_eye(vec3 point)
{
  return perspective ? -normalize(point) : vec3(0, 0, 1);
}

// Even an unused discard would cost the early depth test.
#ifdef CLIPS
#define CLIP(height) if (height > 0.0) discard
#else
#define CLIP(height)
#endif
