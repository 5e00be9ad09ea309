#!/usr/bin/env bash
# Unpacks the zip for Windows and runs end-to-end tests on it under wine: those named, as in
# e2e/avr, or all that apply.
set -euo pipefail
cd "$(dirname "$0")/../.."
work=$PWD/build-windows

# These need signals, Unix devices, links or pipes, names that Windows forbids, or programs that
# exist only for Linux here: Python, arduino-builder, and those of the Linux build. A signal
# kills a program under wine, and wineserver may then keep its connections open.
not_applicable='^(arduino|avr_(orphans|stack|standalone)|cli|cli_shorthand|client.*|coffee|export'
not_applicable+='|files|host_.*|install.*|layers|linux_.*|listen.*|micropython|new|outputs'
not_applicable+='|python.*|recipes|released|setting_streams|signals|sketch.*'
not_applicable+='|window_(desktop|drop|host|python|signals|sketch.*|views))$'
tests=("$@")
if [ $# = 0 ]; then
    tests=(windows/{programs,tools,window})
    for file in tests/e2e/*.sh; do
        name=$(basename "$file" .sh)
        [[ $name =~ $not_applicable ]] || tests+=("e2e/$name")
    done
fi

export WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
export UNDER_WINE=1 LC_ALL=C.UTF-8 BUILD_DIR=$work/test/bin ZIP_DIR="$work/test/Büro Ж/vlcd"
rm -rf "$work/test"
mkdir -p "$WINEPREFIX" "$BUILD_DIR" "${ZIP_DIR%/*}"
(cd "${ZIP_DIR%/*}" && cmake -E tar xf "$work"/vlcd-*-windows.zip)
for program in vlcd vlcd-avr vlcd-host; do
    cat >"$BUILD_DIR/$program" <<END
#!/bin/sh
unset SDL_VIDEODRIVER
exec wine "\$ZIP_DIR/$program.exe" "\$@"
END
    chmod +x "$BUILD_DIR/$program"
done

passed=0 failed=0 skipped=0
for test in "${tests[@]}"; do
    # Wine's services start afresh, and apart, so that they hold no display or pipe of a test.
    { wineserver -p && env -u DISPLAY wine cmd /c exit; } >"$work/test/wine.log" 2>&1 </dev/null || true
    status=0
    timeout -k 5 300 bash "tests/$test.sh" </dev/null || status=$?
    case $status in
    0) passed=$((passed + 1)) && echo "passed under wine: $test" ;;
    77) skipped=$((skipped + 1)) && echo "skipped under wine: $test" ;;
    *) failed=$((failed + 1)) && echo "FAILED under wine: $test" ;;
    esac
    wineserver -k || true
    wineserver -w
done
echo "wine: $passed passed, $failed failed, $skipped skipped"
[ "$failed" = 0 ]
