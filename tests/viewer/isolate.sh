#!/bin/sh
# Runs a command under a German locale, with folders and settings of its own.
set -eu

home=$(mktemp -d)
trap 'rm -rf "$home"' EXIT
localedef -i de_DE -f UTF-8 "$home/de_DE.UTF-8"
env -u DBUS_SESSION_BUS_ADDRESS -u WAYLAND_DISPLAY LOCPATH="$home" LC_ALL=de_DE.UTF-8 \
  XDG_CACHE_HOME="$home" XDG_CONFIG_HOME="$home" XDG_DATA_HOME="$home" XDG_RUNTIME_DIR="$home" \
  GSETTINGS_BACKEND=memory GIO_USE_VFS=local GTK_A11Y=none GDK_BACKEND=x11 GSK_RENDERER=cairo \
  ADW_DISABLE_PORTAL=1 LIBGL_ALWAYS_SOFTWARE=1 "$@"
