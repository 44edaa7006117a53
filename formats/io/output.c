#include "io/output.h"

#include "io/fail.h"
#include "io/link.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define DRAIN_SIZE ((gsize) 1 << 16)
#define NEW_FILE_MODE 0666

struct _CsxOutput {
  int fd;
  int fault;         /* the first errno, or 0 */
  gboolean replaces; /* an earlier file */
  char *target;      /* the path, with links followed; NULL for a stream */
  char *temporary;   /* the name that it has until it is committed, if any */
  CsxOutput *companion;

  CsxSinkFunc sink_func; /* if set, there is no descriptor */
  gpointer sink;
  GError *sink_error;
};

static char *
name_temporary (const char *target, const char *suffix)
{
  g_autofree char *folder = g_path_get_dirname (target);
  return g_strdup_printf ("%s/.csx-%s", folder, suffix);
}

/* A file without a name leaves nothing behind, however the process ends. */
static int
open_temporary (CsxOutput *self)
{
#ifdef O_TMPFILE
  g_autofree char *folder = g_path_get_dirname (self->target);
  const int fd = access ("/proc/self/fd", F_OK) == 0
                     ? open (folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, NEW_FILE_MODE)
                     : -1;
  if (fd >= 0)
    return fd;
#endif
  g_autofree char *name = name_temporary (self->target, "XXXXXX");
  const int named = g_mkstemp_full (name, O_WRONLY | O_CLOEXEC, NEW_FILE_MODE);
  if (named >= 0)
    self->temporary = g_steal_pointer (&name);
  return named;
}

/* Only root may give a file away, but anyone may keep a group that they are in. */
static void
inherit_rights (int fd, const struct stat *old)
{
  const gboolean keeps_group =
      fchown (fd, old->st_uid, old->st_gid) == 0 || fchown (fd, (uid_t) -1, old->st_gid) == 0;
  const mode_t others = old->st_mode & S_IRWXO, own = old->st_mode & S_IRWXU;

  /* Another group gets no more than its members had before. */
  fchmod (fd, keeps_group ? own | (old->st_mode & S_IRWXG) | others : own | others << 3 | others);
}

static int
open_descriptor (CsxOutput *self, const char *path)
{
  struct stat old;
  int descriptor = STDOUT_FILENO;
  g_autofree char *target = g_str_equal (path, "-") ? NULL : csx_follow_links (path, &descriptor);

  /* Opening it anew would lose the place in it, and the mode of appending. */
  if (descriptor >= 0)
    return fcntl (descriptor, F_DUPFD_CLOEXEC, 0);
  if (!target)
    return -1;

  self->replaces = stat (path, &old) == 0;
  if (self->replaces && !S_ISREG (old.st_mode))
    return open (path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
  if (self->replaces ? access (path, W_OK) != 0 : errno != ENOENT)
    return -1;
  self->target = g_steal_pointer (&target);

  const int fd = open_temporary (self);
  if (fd >= 0 && self->replaces)
    inherit_rights (fd, &old);
  return fd;
}

CsxOutput *
csx_output_open (const char *path, GError **error)
{
  g_autoptr (CsxOutput) self = g_new0 (CsxOutput, 1);

  self->fd = open_descriptor (self, path);
  if (self->fd < 0) {
    csx_fail_with_errno (error, errno);
    return NULL;
  }
  return g_steal_pointer (&self);
}

CsxOutput *
csx_output_new_for_sink (CsxSinkFunc func, gpointer sink)
{
  const CsxOutput output = { .fd = -1, .sink_func = func, .sink = sink };
  return g_memdup2 (&output, sizeof output);
}

void
csx_output_free (CsxOutput *self)
{
  g_clear_error (&self->sink_error);
  if (self->fd >= 0)
    close (self->fd);
  if (self->temporary)
    unlink (self->temporary);
  g_clear_pointer (&self->companion, csx_output_free);
  g_free (self->target);
  g_free (self->temporary);
  g_free (self);
}

const char *
csx_output_get_path (const CsxOutput *self)
{
  return self->target;
}

CsxOutput *
csx_output_open_companion (CsxOutput *self, const char *path, GError **error)
{
  g_assert (self->companion == NULL);

  /* Nobody named this file, so nobody is waiting at a pipe. */
  if (g_file_test (path, G_FILE_TEST_EXISTS) && !g_file_test (path, G_FILE_TEST_IS_REGULAR))
    csx_fail (error, CSX_ERROR_FORMAT, "it is not a regular file");
  else
    self->companion = csx_output_open (path, error);
  if (!self->companion)
    g_prefix_error (error, "%s: ", path);
  return self->companion;
}

void
csx_output_write (CsxOutput *self, gconstpointer data, gsize size)
{
  if (self->sink_func) {
    if (size > 0 && !self->fault && !self->sink_func (data, size, self->sink, &self->sink_error))
      self->fault = EIO;
    return;
  }
  for (gsize done = 0; done < size && !self->fault;) {
    const gssize count = write (self->fd, (const char *) data + done, size - done);
    if (count >= 0)
      done += (gsize) count;
    else if (errno != EINTR)
      self->fault = errno;
  }
}

gboolean
csx_output_is_sound (const CsxOutput *self)
{
  return !self->fault;
}

void
csx_output_flush (CsxOutput *self, GString *buffer)
{
  csx_output_write (self, buffer->str, buffer->len);
  g_string_truncate (buffer, 0);
}

void
csx_output_drain (CsxOutput *self, GString *buffer)
{
  if (buffer->len >= DRAIN_SIZE)
    csx_output_flush (self, buffer);
}

/* Gives a nameless file a temporary name, since a link cannot replace another file. */
static int
link_temporary (CsxOutput *self)
{
  g_autofree char *source = g_strdup_printf ("/proc/self/fd/%d", self->fd);

  for (guint attempt = 0;; attempt++) {
    g_autofree char *suffix = g_strdup_printf ("%d-%u", getpid (), attempt);
    g_autofree char *name = name_temporary (self->target, suffix);
    if (linkat (AT_FDCWD, source, AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0) {
      self->temporary = g_steal_pointer (&name);
      return 0;
    }
    if (errno != EEXIST)
      return errno;
  }
}

/* Sends a file on its way to the disk, so that one wait serves for it and its companion. */
static void
start_syncing (const CsxOutput *self)
{
#ifdef SYNC_FILE_RANGE_WRITE
  if (self->replaces && self->target)
    sync_file_range (self->fd, 0, 0, SYNC_FILE_RANGE_WRITE);
#endif
}

/* Does all that may still fail for want of room. Returns an errno, or 0. */
static int
finish (CsxOutput *self)
{
  if (self->companion)
    start_syncing (self->companion);

  /* Else a power cut could leave an empty file in the place of the earlier one. */
  if (!self->fault && self->target && self->replaces && fsync (self->fd) != 0 && errno != EINVAL)
    self->fault = errno;
  if (!self->fault && self->target && !self->temporary)
    self->fault = link_temporary (self);
  if (close (g_steal_fd (&self->fd)) != 0 && !self->fault)
    self->fault = errno;
  return self->fault || !self->companion ? self->fault : finish (self->companion);
}

static int
put_in_place (CsxOutput *self)
{
  const int fault = self->companion ? put_in_place (self->companion) : 0;

  if (fault || !self->target)
    return fault;
  if (rename (self->temporary, self->target) != 0)
    return errno;
  g_clear_pointer (&self->temporary, g_free);
  return 0;
}

gboolean
csx_output_commit (CsxOutput *self, GError **error)
{
  sigset_t all, before;

  if (self->sink_error)
    g_propagate_error (error, g_steal_pointer (&self->sink_error));
  if (self->sink_func)
    return !self->fault;

  /* An interrupt must not fall between the two files of a pair. */
  sigfillset (&all);
  pthread_sigmask (SIG_BLOCK, &all, &before);
  int fault = finish (self);
  if (!fault)
    fault = put_in_place (self);
  pthread_sigmask (SIG_SETMASK, &before, NULL);
  return !fault || csx_fail_with_errno (error, fault);
}
