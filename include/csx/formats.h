#pragma once

#include <csx/model.h>
#include <csx/options.h>
#include <csx/report.h>
#include <gio/gio.h>

G_BEGIN_DECLS

CSX_API const char *csx_format_get_name (guint index);
CSX_API const char *csx_format_get_extension (const char *format);
CSX_API const char *csx_format_from_path (const char *path);

CSX_API CsxModel *csx_model_load (const char *path, const char *format, CsxOptions *options,
                                  CsxReport *report, GCancellable *cancellable, GError **error);
CSX_API CsxModel *csx_model_load_bytes (GBytes *bytes, const char *format, CsxOptions *options,
                                        CsxReport *report, GCancellable *cancellable,
                                        GError **error);
CSX_API CsxModel *csx_model_load_stream (GInputStream *stream, const char *format,
                                         CsxOptions *options, CsxReport *report,
                                         GCancellable *cancellable, GError **error);
CSX_API gboolean csx_model_save (CsxModel *self, const char *path, const char *format,
                                 CsxOptions *options, CsxReport *report, GCancellable *cancellable,
                                 GError **error);
CSX_API GBytes *csx_model_save_to_bytes (CsxModel *self, const char *format, CsxOptions *options,
                                         CsxReport *report, GCancellable *cancellable,
                                         GError **error);
CSX_API gboolean csx_model_save_to_stream (CsxModel *self, GOutputStream *stream,
                                           const char *format, CsxOptions *options,
                                           CsxReport *report, GCancellable *cancellable,
                                           GError **error);
CSX_API gboolean csx_save_bytes (GBytes *bytes, const char *path, GError **error);

G_END_DECLS
