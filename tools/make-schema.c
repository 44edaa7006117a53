/* Completes the schema of the native format with an element for each kind of geometry, so that it
 * cannot fall out of step with the table of kinds.
 *
 * Usage: make-schema TEMPLATE OUTPUT */

#include "model/kinds.h"

#include <csx/csx.h>

static void
add_summary (GString *text, const char *summary)
{
  g_autofree char *line = g_markup_printf_escaped (
      "<xs:annotation><xs:documentation>%s</xs:documentation></xs:annotation>", summary);
  g_string_append (text, line);
}

static const char *
name_type (const CsxField *field)
{
  if (!csx_field_is_reference (field))
    return "numbers";
  return field->type == CSX_FIELD_CURVE    ? "curves"
         : field->type == CSX_FIELD_REGION ? "regions"
                                           : "surfaces";
}

static void
add_kind (GString *text, const CsxKind *kind)
{
  const GType type = kind->get_type ();
  const char *family = g_type_is_a (type, CSX_TYPE_PARAM_CURVE)    ? "curve"
                       : g_type_is_a (type, CSX_TYPE_PARAM_REGION) ? "region"
                                                                   : "surface";

  g_string_append_printf (text, "  <xs:element name=\"%s\" substitutionGroup=\"any-%s\">\n    ",
                          kind->name, family);
  add_summary (text, kind->summary);
  g_string_append (text, "\n    <xs:complexType>\n      <xs:all>\n");
  for (const CsxField *field = kind->fields; field->name; field++) {
    g_string_append_printf (
        text, "        <xs:element name=\"%s\" type=\"%s\" minOccurs=\"%d\">\n          ",
        field->name, name_type (field), !(field->flags & CSX_FIELD_OPTIONAL));
    add_summary (text, field->summary);
    g_string_append (text, "\n        </xs:element>\n");
  }
  g_string_append (text, "      </xs:all>\n      <xs:attribute name=\"id\" type=\"xs:ID\"/>\n    "
                         "</xs:complexType>\n  </xs:element>\n");
}

int
main (int argc, char **argv)
{
  g_autofree char *template = NULL;
  g_autoptr (GString) kinds = g_string_new (NULL);

  if (argc != 3 || !g_file_get_contents (argv[1], &template, NULL, NULL))
    return 1;
  for (const CsxKind *const *kind = csx_kinds; *kind; kind++)
    add_kind (kinds, *kind);

  g_autoptr (GString) schema = g_string_new (template);
  g_string_replace (schema, "  <!-- @KINDS@ -->\n", kinds->str, 1);
  return g_file_set_contents (argv[2], schema->str, -1, NULL) ? 0 : 1;
}
