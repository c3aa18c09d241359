# shellcheck shell=sh
# The Debian packages that each job needs, and how the scripts get them. Sourced, not run.

# shellcheck disable=SC2034 # the lists are for the scripts that source this file
{
    BUILD_PACKAGES='make gcc libc6-dev flex bison'
    BOOTSTRAP_PACKAGES="$BUILD_PACKAGES clang"
    TEST_PACKAGES="$BOOTSTRAP_PACKAGES libcriterion-dev libclang-rt-dev python3 git graphviz chromium
        libedit2 tcc g++ spin man-db mandoc vim locales procps libjansson-dev neovim"
    LINT_PACKAGES='clang-format clang-tidy shellcheck flake8 mypy eslint node-typescript lua-check'
    PLAYGROUND_PACKAGES="$BOOTSTRAP_PACKAGES lld wasi-libc libclang-rt-dev-wasm32"
    BENCH_PACKAGES="$BUILD_PACKAGES python3 luajit lua5.4 spin swi-prolog-nox time libjansson-dev"
}

is_debian() {
    command -v dpkg-query >/dev/null && command -v apt-get >/dev/null
}

# Elsewhere, a package can only be known by the command that it brings.
has_package() {
    if is_debian; then
        [ "$(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null)" = installed ]
        return
    fi
    case $1 in
    lib* | wasi-libc) true ;;
    lld) command -v wasm-ld ;;
    graphviz) command -v dot ;;
    node-typescript) command -v tsc ;;
    locales) command -v localedef ;;
    procps) command -v ps ;;
    neovim) command -v nvim ;;
    lua-check) command -v luacheck ;;
    man-db) command -v man ;;
    swi-prolog-nox) command -v swipl ;;
    *) command -v "$1" ;;
    esac >/dev/null
}

# Installs those of the listed packages that are missing, or names them and fails.
need_packages() {
    missing=
    for package in $1; do
        has_package "$package" || missing="$missing $package"
    done
    [ -n "$missing" ] || return 0

    as_root=
    [ "$(id -u)" -eq 0 ] || as_root=sudo
    if ! is_debian || { [ -n "$as_root" ] && ! command -v sudo >/dev/null; }; then
        echo "Please install these first (Debian's names):$missing" >&2
        return 1
    fi
    echo "Installing the missing Debian packages:$missing" >&2
    $as_root apt-get update -qq >&2
    # shellcheck disable=SC2086 # a list of words
    $as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --no-install-recommends $missing >&2
}

# need_npm_packages SOURCE FOLDER: installs in FOLDER what SOURCE/package-lock.json lists.
need_npm_packages() {
    ! cmp -s "$1/package-lock.json" "$2/installed.json" || return 0
    # Some builds of Node bring their own npm, which Debian's package would conflict with.
    { command -v npm >/dev/null || need_packages npm; } &&
        mkdir -p "$2" &&
        cp "$1/package.json" "$1/package-lock.json" "$2" &&
        (cd "$2" && npm ci --ignore-scripts --no-audit --no-fund --loglevel=error >&2) &&
        cp "$1/package-lock.json" "$2/installed.json"
}
