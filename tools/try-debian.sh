#!/bin/sh
# Follows the README on a bare Debian system, which is made for the purpose and thrown away.
# Usage: tools/try-debian.sh SUITE [COMMAND]   COMMAND is run afterwards, such as "./dev test".
set -eu
cd "$(dirname "$0")/.."

suite=${1:?name a suite, such as bookworm or trixie}
./dev need mmdebstrap debian-archive-keyring git

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
chmod a+rx "$scratch"
git archive --prefix=csx/ --output="$scratch/csx.tar" HEAD
cat >"$scratch/trial" <<END
set -eux
cd /csx
./dev csx convert samples/bracket.igs bracket.obj
grep -q '^f ' bracket.obj
./dev view samples/bracket.igs --overlay trims --screenshot bracket.png
test -s bracket.png
${2:-}
END

# shellcheck disable=SC2016 # mmdebstrap gives its hooks the new system's root as $1
mmdebstrap --variant=apt --format=null \
  --customize-hook="tar-in $scratch/csx.tar /" \
  --customize-hook="upload $scratch/trial /trial" \
  --customize-hook='chroot "$1" env -i PATH=/usr/sbin:/usr/bin HOME=/root sh /trial' \
  "$suite"
echo "The README's commands work on $suite."
