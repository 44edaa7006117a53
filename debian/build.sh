#!/bin/sh
# Builds the Debian packages into build-package/, from a copy so that the tree stays clean.
set -eu
cd "$(dirname "$0")/.."

needed=$(sed -n '/^Build-Depends:/,/^Standards/p' debian/control |
  sed '$d; s/^Build-Depends://; s/debhelper-compat ([^)]*)/debhelper/; s/dh-sequence-gir/gobject-introspection/; s/dh-sequence-python3/dh-python/; s/,//g')
# shellcheck disable=SC2086 # a list of words
./dev need build-essential $needed

rm -rf build-package
mkdir -p build-package/source
tar -c --exclude='./build*' --exclude=./.git . | tar -x -C build-package/source
(cd build-package/source && dpkg-buildpackage --build=binary --no-sign)
ls build-package/*.deb
