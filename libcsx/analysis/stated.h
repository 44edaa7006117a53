#pragma once

#include <csx/inspect.h>

/* Compares what a model's file states with what its faces measure. Each figure gets a note:
 * CSX_NOTE_STATED if the two agree, and else CSX_NOTE_UNSOUND. Fails only if it is cancelled. */
gboolean csx_model_check_stated (CsxModel *self, const CsxOptions *options, CsxReport *report,
                                 GCancellable *cancellable, GError **error);
