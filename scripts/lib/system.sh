# shellcheck shell=sh
# What differs between Linux, BusyBox, macOS and the BSDs. Sourced, not run.

processors() {
    getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1
}

# The Makefile is for GNU make, which the BSDs call gmake.
gnu_make() {
    if [ -z "${MAKE:-}" ] && command -v gmake >/dev/null; then
        gmake "$@"
    else
        "${MAKE:-make}" "$@"
    fi
}

# Prints "DIGEST  FILE" for each file. The commands' options differ, so it takes none.
sha256() {
    if command -v sha256sum >/dev/null; then sha256sum "$@"; else shasum -a 256 "$@"; fi
}
