#include "io/binary.h"
#include "io/fail.h"
#include "model/report-private.h"
#include "stl/stl.h"

#define FIRST_FACET (CSX_STL_HEADER_SIZE + sizeof (guint32))
#define VECTOR_SIZE (3 * sizeof (float))

static guint64
get_stated_size (const CsxInput *input)
{
  if (input->size < FIRST_FACET)
    return FIRST_FACET;
  return FIRST_FACET +
         (guint64) csx_binary_get_word (input->data + CSX_STL_HEADER_SIZE) * CSX_STL_FACET_SIZE;
}

gboolean
csx_stl_has_binary_size (const CsxInput *input)
{
  return get_stated_size (input) == input->size;
}

static gboolean
is_padding (const char *start, const char *end)
{
  while (start < end && (guchar) *start <= ' ')
    start++;
  return start == end;
}

/* Programs that write to a stream leave the count too low, and others pad the file. */
static const char *
find_end (const CsxInput *input, gsize stated_size, CsxReport *report)
{
  const char *stated_end = input->data + stated_size, *end = input->data + input->size;
  const gsize extra = input->size - stated_size;

  if (is_padding (stated_end, end))
    return stated_end;
  if (extra % CSX_STL_FACET_SIZE == 0) {
    csx_report_add (report, CSX_NOTE_REPAIRED, NULL, NULL, 0,
                    "the header counts too few facets; %zu more were read",
                    extra / CSX_STL_FACET_SIZE);
    return end;
  }
  csx_report_add (report, extra < CSX_STL_FACET_SIZE ? CSX_NOTE_SKIPPED : CSX_NOTE_LOST, NULL, NULL,
                  0, "%zu bytes after the facets that the header counts", extra);
  return stated_end;
}

/* Some programs keep a colour in a facet's last two bytes; others fill them all with blanks. */
static void
report_colours (const char *first, const char *end, CsxReport *report)
{
  const gsize at = 4 * VECTOR_SIZE;

  for (const char *facet = first; facet < end; facet += CSX_STL_FACET_SIZE)
    if (memcmp (facet + at, "\0\0", 2) != 0 && memcmp (facet + at, "  ", 2) != 0) {
      csx_report_add (report, CSX_NOTE_SKIPPED, NULL, NULL, 1,
                      "the attribute bytes of facets, which may hold colours");
      return;
    }
}

gboolean
csx_stl_read_binary (const CsxInput *input, const CsxJob *job, CsxModel *model, GError **error)
{
  csx_auto_array CsxStlSoup soup = { 0 };
  const guint64 size = get_stated_size (input);

  if (size > input->size)
    return csx_fail (error, CSX_ERROR_SYNTAX,
                     "the file is cut off, or is no STL: it has %zu bytes, and its header calls "
                     "for %" G_GUINT64_FORMAT,
                     input->size, size);

  const char *end = find_end (input, (gsize) size, job->report);
  for (const char *facet = input->data + FIRST_FACET; facet < end; facet += CSX_STL_FACET_SIZE)
    /* The first vector is the normal. */
    for (gsize i = 1; i <= 3; i++) {
      csx_array_push (&soup, csx_binary_get_vec3 (facet + i * VECTOR_SIZE));
      if (!csx_vec3_is_finite (csx_array_last (&soup)))
        return csx_fail (error, CSX_ERROR_INVALID,
                         "facet %u has a coordinate that is no finite number", (soup.len + 2) / 3);
    }
  report_colours (input->data + FIRST_FACET, end, job->report);
  csx_stl_add_mesh (model, &soup, NULL);
  return TRUE;
}
