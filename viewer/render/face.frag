in vec3 f_point;
in vec3 f_normal;
in vec2 f_value;
in vec4 f_colour;
centroid in float f_height;
flat in uvec3 f_item;

out vec4 result;

uniform uint zebra_scope; // the state that a face needs for stripes, or 0
uniform uint pale_scope;  // likewise for fading behind the lines of an overlay
uniform vec3 stripes;     // the axis of their rings on the screen, and how many come to a radian

const vec3 KEY = vec3(-0.36, 0.66, 0.66), FILL = vec3(0.75, -0.1, 0.65);
const vec3 BACK = vec3(0.80, 0.62, 0.42);

// Rings of light round the model, mirrored in it.
float get_stripes(vec3 normal, vec3 eye)
{
  float phase = stripes.z * asin(clamp(dot(reflect(-eye, normal).xy, stripes.xy), -1.0, 1.0));
  float blur = max(0.6 * fwidth(phase), 1e-4);
  // Stripes too fine for the pixels fade to grey.
  return mix(smoothstep(-blur, blur, abs(fract(phase) - 0.5) - 0.25), 0.5,
             smoothstep(0.15, 0.4, blur));
}

void main()
{
  vec3 eye = toward_eye(f_point);
  vec3 facet = cross(dFdx(f_point), dFdy(f_point));
  vec3 normal = dot(f_normal, f_normal) > 1e-6
                    ? normalize(gl_FrontFacing ? f_normal : -f_normal)
                    : normalize(facet / max(abs(facet.x) + abs(facet.y) + abs(facet.z), 1e-30));
  float light = 0.34 + 0.46 * max(dot(normal, KEY), 0.0) + 0.14 * max(dot(normal, FILL), 0.0) +
                0.2 * abs(dot(normal, eye));
  float stripe = zebra_scope != 0u ? get_stripes(normal, eye) : 0.0;
  bool opaque = f_colour.a > 0.998; // interpolation does not keep 1 exactly
  vec3 colour;

  if (f_value.y > 1e-4) {
    // Little shade and no tint, so that colours can be read against the legend.
    colour = get_field_colour(f_value) * (0.55 + 0.45 * min(light, 1.0));
  } else if (zebra_scope != 0u && (f_item.x & zebra_scope) == zebra_scope) {
    colour = vec3(mix(0.1, 0.6 + 0.3 * light, stripe));
  } else {
    colour = lighten(f_colour.rgb);
    bool pale = pale_scope != 0u && (f_item.x & pale_scope) == pale_scope && opaque;
    if (!gl_FrontFacing && opaque)
      colour = mix(colour, BACK, 0.7) * 0.9;
    if ((f_item.x & SELECTED) != 0u && opaque)
      colour = mix(colour, SELECTION, 0.88);
    if (pale)
      colour = mix(colour, vec3(0.98), 0.72);
    colour = colour * light + 0.14 * pow(max(dot(normal, normalize(KEY + eye)), 0.0), 40.0);
  }
  if (f_item.y != 0u && f_value.y <= 1e-4)
    colour = mix(colour, vec3(1.0, 0.86, 0.58), 0.35);
  CLIP(f_height);
  result = vec4(colour, f_colour.a * opacity);
}
