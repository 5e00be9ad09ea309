# shellcheck shell=bash
# Sourced by the tests of an installation. It installs the built tree, moves it to $prefix, and
# puts that on the path in place of the build.
# shellcheck source=harness.sh
source "$(dirname "${BASH_SOURCE[0]}")/harness.sh"
need cmake

# Naming the component keeps the build's install_manifest.txt, which may list a real installation.
DESTDIR=$PWD/stage exits 0 cmake --install "$BUILD_DIR" --prefix /opt/vlcd --component Unspecified
prefix=$PWD/moved
mv stage/opt/vlcd "$prefix"
same "$(find stage -type f)" ''
PATH=$prefix/bin:${PATH#"$BUILD_DIR":}
