/* Models from and to memory and GIO's streams. No file is opened. */

#include "format.h"
#include "io/unpack.h"

typedef struct {
  gpointer stream;
  GCancellable *cancellable;
} Channel;

static gssize
read_stream (gpointer data, gsize size, gpointer source, GError **error)
{
  const Channel *channel = source;
  return g_input_stream_read (channel->stream, data, size, channel->cancellable, error);
}

static gboolean
write_stream (gconstpointer data, gsize size, gpointer sink, GError **error)
{
  const Channel *channel = sink;
  return g_output_stream_write_all (channel->stream, data, size, NULL, channel->cancellable, error);
}

static gboolean
write_string (gconstpointer data, gsize size, gpointer sink, GError **error)
{
  g_string_append_len (sink, data, (gssize) size);
  return TRUE;
}

static gboolean
save_to_sink (CsxModel *model, const char *format_name, CsxSinkFunc func, gpointer sink,
              const CsxJob *job, GError **error)
{
  const CsxFormat *format = csx_format_find (format_name, error);
  g_autoptr (CsxOutput) output = csx_output_new_for_sink (func, sink);

  return format && csx_format_save (format, model, output, job, error);
}

/**
 * csx_model_load_stream:
 * @stream: is read to its end, and left open
 * @format: (nullable): the name of its format; by default it is told from the content
 * @options: (nullable): options
 * @report: (nullable): gets notes on what was mended, approximated or lost
 * @cancellable: (nullable): stops the work
 * @error: names the cause of a failure
 *
 * Like csx_model_load_bytes().
 *
 * Returns: (transfer full): the model, or %NULL
 */
CsxModel *
csx_model_load_stream (GInputStream *stream, const char *format, CsxOptions *options,
                       CsxReport *report, GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail (G_IS_INPUT_STREAM (stream), NULL);

  g_autoptr (GBytes) bytes =
      csx_unpack_source (read_stream, &(Channel){ stream, cancellable }, error);
  return bytes ? csx_model_load_bytes (bytes, format, options, report, cancellable, error) : NULL;
}

/**
 * csx_model_save_to_bytes:
 * @self: a model
 * @format: the name of a format
 * @options: (nullable): options
 * @report: (nullable): gets notes on what was mended, approximated or lost
 * @cancellable: (nullable): stops the work
 * @error: names the cause of a failure
 *
 * Like csx_model_save(), but without the files that go beside some formats, such as an MTL.
 *
 * Returns: (transfer full): the content of a file, or %NULL
 */
GBytes *
csx_model_save_to_bytes (CsxModel *self, const char *format, CsxOptions *options, CsxReport *report,
                         GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail (CSX_IS_MODEL (self) && format != NULL, NULL);

  g_auto (CsxJob) job = csx_job_begin (options, report, cancellable);
  g_autoptr (GString) content = g_string_new (NULL);
  if (!save_to_sink (self, format, write_string, content, &job, error))
    return NULL;
  return g_string_free_to_bytes (g_steal_pointer (&content));
}

/**
 * csx_model_save_to_stream:
 * @self: a model
 * @stream: is left open; it may be written to from other threads, one at a time
 * @format: the name of a format
 * @options: (nullable): options
 * @report: (nullable): gets notes on what was mended, approximated or lost
 * @cancellable: (nullable): stops the work
 * @error: names the cause of a failure
 *
 * Like csx_model_save_to_bytes(). After a failure the stream may hold a part of the file.
 *
 * Returns: whether all was written
 */
gboolean
csx_model_save_to_stream (CsxModel *self, GOutputStream *stream, const char *format,
                          CsxOptions *options, CsxReport *report, GCancellable *cancellable,
                          GError **error)
{
  g_return_val_if_fail (CSX_IS_MODEL (self) && G_IS_OUTPUT_STREAM (stream) && format, FALSE);

  g_auto (CsxJob) job = csx_job_begin (options, report, cancellable);
  return save_to_sink (self, format, write_stream, &(Channel){ stream, cancellable }, &job, error);
}
