#include "gltf/gltf.h"
#include "io/buffer.h"
#include "io/text.h"

guint
csx_gltf_list_add (CsxGltfList *list, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_string_append_vprintf (g_string_append (list->text, list->count ? "," : ""), format, arguments);
  va_end (arguments);
  return list->count++;
}

void
csx_gltf_add_name (GString *json, const char *name)
{
  if (!name)
    return;

  g_autofree char *plain = csx_text_make_plain (name);
  g_string_append (json, "\"name\":\"");
  for (const char *p = plain; *p; p++)
    g_string_append_c (*p == '"' || *p == '\\' ? g_string_append_c (json, '\\') : json, *p);
  g_string_append (json, "\",");
}

void
csx_gltf_add_numbers (GString *json, const char *key, const double *numbers, gsize count)
{
  g_string_append_printf (json, "\"%s\":[", key);
  for (gsize i = 0; i < count; i++) {
    csx_buffer_commit (
        json, csx_format_shortest (csx_buffer_reserve (json, CSX_NUMBER_SIZE), numbers[i]));
    g_string_append (json, i + 1 < count ? "," : "],");
  }
}
