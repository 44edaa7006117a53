#!/bin/sh
# Makes the pictures from the samples. Needs a full build, ImageMagick, Xvfb and xdotool.
set -eu

out=$(cd "$(dirname "$0")" && pwd)
root=$out/../..
build=${CSX_BUILD_DIR:-$root/build}
[ "${1:-}" = --inside ] || exec xvfb-run -a -s '-screen 0 1200x760x24' "$0" --inside

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -r "$root/samples" "$work"
cd "$work/samples"
"$build/samples/kinds/make-kinds" kinds.csx
"$build/cli/csx" blend funnel.csx blended.csx --start deck:loop2 --end pipe:v0 --continuity 2
"$build/cli/csx" interpolate hills.csv hills.csx

shoot() {
  name=$1
  shift
  "$build/viewer/csx-view" "$@" --screenshot "$name.png" --size 520x380
}

# Sets pictures side by side, in few colours to keep the file small.
join() {
  name=$1
  shift
  montage "$@" -tile "$(($# > 1 ? 2 : 1))x" -geometry +0+0 miff:- | convert - +dither -colors 255 -strip "PNG8:$out/$name.png"
}

shoot a1 bracket.igs --overlay continuity
shoot a2 bearing.igs --overlay thickness --section y=0
shoot a3 bracket.igs --overlay draft
shoot a4 blended.csx --overlay zebra
shoot a5 hull.igs --overlay control-net,isolines --dark
shoot a6 kinds.csx --curve 4 --overlay comb,frenet --along 0.3
join overlays a?.png

"$build/viewer/csx-view" blended.csx --overlay gaussian --face 3 --screenshot "$out/blend.png" --size 800x500
"$build/viewer/csx-view" hills.csx --overlay gaussian,network --screenshot "$out/interpolant.png" --size 800x500

env -u XDG_CONFIG_HOME HOME="$work" GTK_A11Y=none GSK_RENDERER=cairo GSETTINGS_BACKEND=memory \
  "$build/viewer/csx-view" bearing.igs --section y=0 --size 1200x760 &
viewer=$!
xdotool search --sync --onlyvisible --name bearing >/dev/null
xdotool sleep 5 mousemove 600 280 click 1 sleep 1 mousemove 760 305 keydown ctrl click 1 keyup ctrl \
  mousemove 600 20 sleep 3
import -window root window.png
kill "$viewer"
join window window.png
