#pragma once

#include <csx/accuracy.h>
#include <csx/unit.h>

G_BEGIN_DECLS

/**
 * CsxProgressFunc:
 * @stage: what is being done, in a word or two
 * @fraction: how much of that stage is done, from 0 to 1
 * @user_data: (closure): the caller's data
 *
 * Hears of progress, in the thread that began the work.
 */
typedef void (*CsxProgressFunc) (const char *stage, double fraction, gpointer user_data);

#define CSX_TYPE_OPTIONS (csx_options_get_type ())
CSX_API
G_DECLARE_FINAL_TYPE (CsxOptions, csx_options, CSX, OPTIONS, GObject)

CSX_API CsxOptions *csx_options_new (void);
CSX_API void csx_options_set_accuracy (CsxOptions *self, const CsxAccuracy *accuracy);
CSX_API const CsxAccuracy *csx_options_get_accuracy (CsxOptions *self);
CSX_API void csx_options_set_include_hidden (CsxOptions *self, gboolean include_hidden);
CSX_API gboolean csx_options_get_include_hidden (CsxOptions *self);
CSX_API void csx_options_set_sew (CsxOptions *self, gboolean sew);
CSX_API gboolean csx_options_get_sew (CsxOptions *self);
CSX_API void csx_options_set_sew_distance (CsxOptions *self, double distance);
CSX_API double csx_options_get_sew_distance (CsxOptions *self);
CSX_API void csx_options_set_fill_holes (CsxOptions *self, gboolean fill_holes);
CSX_API gboolean csx_options_get_fill_holes (CsxOptions *self);
CSX_API void csx_options_set_keep_parameters (CsxOptions *self, gboolean keep_parameters);
CSX_API gboolean csx_options_get_keep_parameters (CsxOptions *self);
CSX_API void csx_options_set_max_triangles (CsxOptions *self, guint64 count);
CSX_API guint64 csx_options_get_max_triangles (CsxOptions *self);
CSX_API void csx_options_set_threads (CsxOptions *self, guint count);
CSX_API guint csx_options_get_threads (CsxOptions *self);
CSX_API void csx_options_set_input_unit (CsxOptions *self, CsxUnit unit);
CSX_API CsxUnit csx_options_get_input_unit (CsxOptions *self);
CSX_API void csx_options_set_selection (CsxOptions *self, const char *const *only,
                                        const char *const *exclude);
CSX_API void csx_options_get_selection (CsxOptions *self, const char *const **only,
                                        const char *const **exclude);
CSX_API void csx_options_set_encoding (CsxOptions *self, const char *encoding);
CSX_API const char *csx_options_get_encoding (CsxOptions *self);
CSX_API void csx_options_set_output_unit (CsxOptions *self, CsxUnit unit);
CSX_API CsxUnit csx_options_get_output_unit (CsxOptions *self);
CSX_API void csx_options_set_brep (CsxOptions *self, gboolean brep);
CSX_API gboolean csx_options_get_brep (CsxOptions *self);
CSX_API void csx_options_set_to_origin (CsxOptions *self, gboolean to_origin);
CSX_API gboolean csx_options_get_to_origin (CsxOptions *self);
CSX_API void csx_options_set_progress (CsxOptions *self, CsxProgressFunc func, gpointer user_data,
                                       GDestroyNotify destroy);

G_END_DECLS
