/* Nothing in a file points from a product to its shape or its children, only the other way. This
 * reverses those links, once, into a sorted table. */

#include "step/reader.h"

static void
add_link (CsxStepReader *self, CsxStepRelation relation, CsxStepId key, CsxStepId value)
{
  if (!self->parser->failure)
    csx_array_push (&self->links, (CsxStepLink){ relation, key, value });
}

static int
compare_links (const void *first, const void *second)
{
  const CsxStepLink *a = first, *b = second;

  return a->relation != b->relation ? CSX_COMPARE (a->relation, b->relation)
         : a->key != b->key         ? CSX_COMPARE (a->key, b->key)
                                    : CSX_COMPARE (a->value, b->value);
}

static const CsxStepLink *
match (const CsxStepReader *self, gsize index, CsxStepRelation relation, CsxStepId key)
{
  const CsxStepLink *link = index < self->links.len ? &self->links.at[index] : NULL;

  return link && link->relation == relation && link->key == key ? link : NULL;
}

const CsxStepLink *
csx_step_first_link (const CsxStepReader *self, CsxStepRelation relation, CsxStepId key)
{
  const CsxStepLink least = { relation, key, 0 };

  return match (self, csx_array_lower_bound (&self->links, &least, compare_links), relation, key);
}

const CsxStepLink *
csx_step_next_link (const CsxStepReader *self, const CsxStepLink *link)
{
  if (!csx_step_spend (self->parser, 1) && !csx_budget_holds (self->parser->budget))
    return NULL;
  return match (self, (gsize) (link - self->links.at) + 1, link->relation, link->key);
}

CsxStepId
csx_step_get_subject (CsxStepReader *self, CsxStepId property)
{
  const CsxStepType type = csx_step_type (self->parser, property);

  if (type != CSX_STEP_PROPERTY && type != CSX_STEP_PRODUCT_SHAPE)
    return property;

  CsxStepRecord record = csx_step_open (self->parser, property, "PROPERTY_DEFINITION");
  csx_step_skip (&record, 2);
  return csx_step_ref (&record);
}

CsxStepRecord
csx_step_open_pair (CsxStepReader *self, CsxStepId id, CsxStepId pair[2])
{
  const gboolean is_usage = csx_step_type (self->parser, id) >= CSX_STEP_USAGE;
  CsxStepRecord record =
      csx_step_open (self->parser, id,
                     is_usage ? "PRODUCT_DEFINITION_RELATIONSHIP" : "REPRESENTATION_RELATIONSHIP");

  csx_step_skip (&record, is_usage ? 3 : 2);
  pair[0] = csx_step_ref (&record);
  pair[1] = csx_step_ref (&record);
  return record;
}

static void
link_shape (CsxStepReader *self, CsxStepId id)
{
  CsxStepRecord record = csx_step_open (self->parser, id, "PROPERTY_DEFINITION_REPRESENTATION");
  const CsxStepId property = csx_step_ref (&record), shape = csx_step_ref (&record);

  if (csx_step_type (self->parser, id) == CSX_STEP_PROPERTY_LINK &&
      (csx_step_type (self->parser, property) != CSX_STEP_PRODUCT_SHAPE ||
       csx_step_type (self->parser, shape) != CSX_STEP_SHAPE))
    return;
  if (csx_step_type (self->parser, shape) == CSX_STEP_AUXILIARY_SHAPE)
    return;

  const CsxStepId subject = csx_step_get_subject (self, property);
  add_link (self, CSX_STEP_SHAPES_OF, subject, shape);
  if (csx_step_type (self->parser, subject) != CSX_STEP_ASPECT) {
    add_link (self, CSX_STEP_OWNERS_OF, shape, subject);
    return;
  }
  record = csx_step_open (self->parser, subject, NULL);
  csx_step_skip (&record, 2);
  add_link (self, CSX_STEP_ASPECTS_OF, csx_step_get_subject (self, csx_step_ref (&record)),
            subject);
}

static void
link_usage (CsxStepReader *self, CsxStepId id)
{
  CsxStepId pair[2];

  csx_step_open_pair (self, id, pair);
  for (guint i = 0; i < 2; i++)
    if (!csx_step_is_product (csx_step_type (self->parser, pair[i])))
      csx_step_fail_type (self->parser, pair[i], "the definition of a product");
  add_link (self, CSX_STEP_USAGES_IN, pair[0], id);
  add_link (self, CSX_STEP_USAGES_OF, pair[1], id);
}

static void
link_placing (CsxStepReader *self, CsxStepId id)
{
  CsxStepRecord record = csx_step_open (self->parser, id, NULL);
  const CsxStepId relationship = csx_step_ref (&record);
  const CsxStepId usage = csx_step_get_subject (self, csx_step_ref (&record));

  add_link (self, CSX_STEP_PLACINGS_OF, usage, relationship);
  add_link (self, CSX_STEP_USAGES_OF, relationship, usage);
}

/* Those that place a usage are no part of a shape. */
static void
link_relationship (CsxStepReader *self, CsxStepId id, gsize n_sorted)
{
  const CsxStepLink least = { CSX_STEP_USAGES_OF, id, 0 };
  const gsize index =
      csx_count_before (self->links.at, n_sorted, sizeof least, &least, compare_links);
  CsxStepId pair[2];

  if (match (self, index, CSX_STEP_USAGES_OF, id))
    return;
  csx_step_open_pair (self, id, pair);
  if (csx_step_type (self->parser, id) == CSX_STEP_PLACING_RELATIONSHIP) {
    add_link (self, CSX_STEP_INSERTS_OF, pair[1], id);
  } else {
    add_link (self, CSX_STEP_JOINS_OF, pair[0], pair[1]);
    add_link (self, CSX_STEP_JOINS_OF, pair[1], pair[0]);
  }
}

/* Both kinds list their items after the document or its name, and one or two more attributes. */
static void
link_document (CsxStepReader *self, CsxStepId id)
{
  const gboolean is_location = csx_step_type (self->parser, id) == CSX_STEP_FILE_LOCATION;
  CsxStepRecord record = csx_step_open (self->parser, id, NULL);
  const CsxStepId document = csx_step_optional_ref (&record);

  csx_step_skip (&record, is_location ? 2 : 1);
  csx_step_foreach (&record)
    add_link (self, is_location ? CSX_STEP_LOCATIONS_OF : CSX_STEP_DOCUMENTS_OF,
              csx_step_ref (&record), is_location ? id : document);
}

static void
link_associated_documents (CsxStepReader *self, CsxStepId id)
{
  CsxStepRecord record = csx_step_open (self->parser, id, NULL);

  csx_step_skip_inherited (&record, 4);
  csx_step_foreach (&record)
    add_link (self, CSX_STEP_DOCUMENTS_OF, id, csx_step_ref (&record));
}

static void
link_item (CsxStepReader *self, CsxStepId id)
{
  CsxStepRecord record = csx_step_open (self->parser, id, "ITEM_IDENTIFIED_REPRESENTATION_USAGE");

  csx_step_skip (&record, 2);

  const CsxStepId aspect = csx_step_optional_ref (&record);
  csx_step_skip (&record, 1);
  add_link (self, CSX_STEP_ITEMS_OF, aspect, csx_step_optional_ref (&record));
}

/* Returns what a failure means. */
static CsxNoteKind
link_instance (CsxStepReader *self, CsxStepId id)
{
  switch (csx_step_type (self->parser, id)) {
  case CSX_STEP_SHAPE_LINK:
    link_shape (self, id);
    return CSX_NOTE_LOST;
  case CSX_STEP_USAGE:
    link_usage (self, id);
    return CSX_NOTE_LOST;
  case CSX_STEP_USAGE_SHAPE:
    link_placing (self, id);
    return CSX_NOTE_LOST;
  case CSX_STEP_PROPERTY_LINK:
    link_shape (self, id);
    break;
  case CSX_STEP_DOCUMENT_REFERENCE:
  case CSX_STEP_FILE_LOCATION:
    link_document (self, id);
    break;
  case CSX_STEP_DOCUMENTED_DEFINITION:
    link_associated_documents (self, id);
    break;
  case CSX_STEP_ITEM_USAGE:
    link_item (self, id);
    break;
  default:
    break;
  }
  return CSX_NOTE_SKIPPED;
}

static gboolean
is_landmark (CsxStepType type)
{
  return csx_step_is_body (type) || (type >= CSX_STEP_MAP && type <= CSX_STEP_FILE_LOCATION) ||
         csx_step_is_styled_item (type) ||
         (type >= CSX_STEP_LAYER && type <= CSX_STEP_INVISIBILITY);
}

void
csx_step_read_links (CsxStepReader *self)
{
  bool wanted[CSX_STEP_N_TYPES];

  for (CsxStepType type = 0; type < CSX_STEP_N_TYPES; type++)
    wanted[type] = is_landmark (type);
  for (CsxStepId id = 1; id <= self->file.last; id++)
    if (wanted[self->file.entities[id].type])
      csx_array_push (&self->landmarks, id);

  csx_array_foreach (id, &self->landmarks)
    csx_step_report (self, link_instance (self, *id));
  csx_array_sort (&self->links, compare_links);

  const gsize n_sorted = self->links.len;
  csx_array_foreach (id, &self->landmarks)
    if (csx_step_is_relationship (csx_step_type (self->parser, *id))) {
      link_relationship (self, *id, n_sorted);
      csx_step_report (self, CSX_NOTE_LOST);
    }
  csx_array_sort (&self->links, compare_links);
}
