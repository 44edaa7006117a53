// Widens a line to a strip on the screen. One that ends in width 0 is the head of an arrow.

layout(lines) in;
layout(triangle_strip, max_vertices = 4) out;

in vec4 g_colour[];
in vec2 g_value[];
in float g_width[];

out vec4 f_colour;
out vec2 f_value;
out float f_across;

void emit(int end, vec4 point, vec2 along, float width)
{
  for (int side = -1; side <= 1; side += 2) {
    vec2 offset = along + float(side) * width * normalize(vec2(-along.y, along.x));
    gl_Position = vec4(point.xy + offset / viewport * point.w, point.zw);
    f_colour = g_colour[end];
    f_value = g_value[end];
    f_across = float(side);
    EmitVertex();
  }
}

void main()
{
  vec4 a = gl_in[0].gl_Position, b = gl_in[1].gl_Position;
  float near_a = a.z + a.w, near_b = b.z + b.w;
  if (near_a <= 0.0 && near_b <= 0.0)
    return;
  if (near_a < 0.0)
    a = mix(a, b, near_a / (near_a - near_b));
  else if (near_b < 0.0)
    b = mix(a, b, near_a / (near_a - near_b));

  vec2 span = (b.xy / b.w - a.xy / a.w) * viewport / 2.0;
  float pixels = length(span), width = g_width[0];
  if (!(pixels > 1e-4))
    return;
  if (g_width[1] == 0.0) {
    float head = min(1.3 * width, 0.6 * pixels);
    a = mix(b, a, head / pixels);
    width = head / 1.3;
  }
  // A little overlap closes the wedges between the pieces of a polyline.
  vec2 along = span / pixels * 0.6;
  emit(0, a, -along, -width);
  emit(1, b, along, g_width[1]);
}
