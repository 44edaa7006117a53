#!/bin/sh
# Checks one of the files that tie the viewer into a desktop. Is skipped without the tools for it.
# Usage: test-desktop.sh entry|appstream|mime FILE [CSX SAMPLES]
set -eu

need() {
  for tool; do
    command -v "$tool" >/dev/null || exit 77
  done
}

expect_type() {
  found=$(XDG_DATA_HOME=$work GIO_USE_VFS=local gio info -a standard::content-type "$work/$1" |
    sed -n 's/.*standard::content-type: //p')
  echo "$1: $found"
  [ "$found" = "$2" ]
}

case $1 in
  entry)
    need desktop-file-validate
    # Hints and warnings do not change its exit code.
    remarks=$(desktop-file-validate "$2" 2>&1) || true
    echo "$remarks"
    [ -z "$remarks" ]
    ;;
  appstream)
    need appstreamcli
    # The project has no home page. Only newer versions ask for one, and only they know the tag.
    appstreamcli validate --no-net "$2" ||
      appstreamcli validate --no-net --override url-homepage-missing=info "$2"
    ;;
  mime)
    need update-mime-database gio
    work=$(mktemp -d)
    trap 'rm -rf "$work"' EXIT
    install -D -t "$work/mime/packages" "$2"
    XDG_DATA_HOME=$work update-mime-database "$work/mime"
    for extension in csx step igs obj stl; do
      "$3" convert --quiet "$4/bracket.csx" "$work/bracket.$extension"
    done
    cp "$work/bracket.csx" "$work/nameless"
    expect_type bracket.csx application/x-csx+xml
    expect_type nameless application/x-csx+xml
    expect_type bracket.step model/step
    expect_type bracket.igs model/iges
    expect_type bracket.obj model/obj
    expect_type bracket.stl model/stl
    ;;
  *) exit 2 ;;
esac
