#!/usr/bin/env bash
# Unpacks the zip for Windows and runs end-to-end tests on it under wine: those named, or all that
# apply. The others need signals, Unix files or Linux programs.
set -euo pipefail
cd "$(dirname "$0")/../.."
work=$PWD/build-windows
tests=(windows/programs windows/window e2e/avr_source)
[ $# = 0 ] || tests=("$@")

export WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
export UNDER_WINE=1 LC_ALL=C.UTF-8 BUILD_DIR=$work/test/bin ZIP_DIR="$work/test/Büro Ж/vlcd"
rm -rf "$work/test"
mkdir -p "$BUILD_DIR" "${ZIP_DIR%/*}"
(cd "${ZIP_DIR%/*}" && cmake -E tar xf "$work"/vlcd-*-windows.zip)
for program in vlcd vlcd-avr vlcd-host; do
    # shellcheck disable=SC2016
    printf '#!/bin/sh\nunset SDL_VIDEODRIVER\nexec wine "$ZIP_DIR/%s.exe" "$@"\n' "$program" >"$BUILD_DIR/$program"
    chmod +x "$BUILD_DIR/$program"
done

failures=0
for test in "${tests[@]}"; do
    # Wine's services start afresh, and apart, so that they hold no display or pipe of a test.
    mkdir -p "$WINEPREFIX"
    wineserver -p >"$work/test/wineserver.log" 2>&1
    env -u DISPLAY wine cmd /c exit >"$work/test/wine.log" 2>&1 </dev/null || true
    if timeout -k 5 "${LIMIT:-600}" bash "tests/$test.sh"; then
        echo "passed under wine: $test"
    else
        echo "FAILED under wine: $test"
        failures=$((failures + 1))
    fi
    wineserver -k || true
    wineserver -w
done
[ "$failures" = 0 ]
