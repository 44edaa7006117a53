#!/bin/sh
# Builds the Debian packages, installs them, and converts a STEP file outside the checkout: from the
# shell, and with the two programs of the library guide. It changes the system, so run it on one that
# is thrown away: tools/try-debian.sh bookworm tools/try-packages.sh
set -eux
cd "$(dirname "$0")/.."
root=$PWD

# Prints the guide's first program in a language.
extract() {
  sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/p" "$root/docs/library.md" | sed '1d; /^```$/,$d'
}

./dev package
DEBIAN_FRONTEND=noninteractive apt-get -qq install --no-install-recommends ./build-package/*.deb

cd "$(mktemp -d)"
csx convert "$root/samples/bracket.igs" part.step
csx convert part.step part.stl
csx check part.stl
csx-view part.step --section y=25 --screenshot part.png

extract c >part.c
# shellcheck disable=SC2046 # a list of words
cc part.c $(pkg-config --cflags --libs csx) -o part
./part part.step >from-c.txt
mv part.3mf from-c.3mf

extract python >part.py
python3 part.py part.step >from-python.txt
diff from-c.txt from-python.txt
csx compare from-c.3mf part.3mf --within 0.001
echo "The packages work."
