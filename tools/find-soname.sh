#!/bin/sh
# Prints the name under which the shared library FILE is loaded at run time.
set -eu

LC_ALL=C "${READELF:-readelf}" --dynamic "$1" | sed -n 's/.*(SONAME).*\[\(.*\)\]/\1/p' | grep .
