# shellcheck shell=bash
# For the checks of docs/course/exercises that `ciao test` cannot make. scripts/course runs each in
# the student's folder, and sets $ROOT, $CIAO, $EXERCISE and the empty folder $SCRATCH.
set -uo pipefail

# shellcheck disable=SC2034 # for the checks
samples=$EXERCISE/samples
passed=0 failed=0
MAX_SHOWN_LINES=12

# require TITLE COMMAND...: one line of the report, in the manner of `ciao test`.
require() {
    local title=$1
    shift
    if "$@" >"$SCRATCH/log" 2>&1; then
        echo "ok       $title"
        passed=$((passed + 1))
        return
    fi
    echo "FAILED   $title"
    head -n $MAX_SHOWN_LINES "$SCRATCH/log" | while IFS= read -r line; do
        echo "    ${line//"$ROOT/"/}"
    done
    failed=$((failed + 1))
    return 1
}

# skip TITLE CAUSE: what cannot be tried yet counts as failed.
skip() {
    echo "waiting  $1: it needs $2"
    failed=$((failed + 1))
}

# Prints the count, and returns whether all passed.
finish() {
    echo "$passed passed, $failed failed"
    ((failed == 0))
}

# prints FILE COMMAND...: whether the command's standard output is the file's text.
prints() {
    local expected=$1
    shift
    "$@" >"$SCRATCH/output" 2>"$SCRATCH/errors"
    cmp -s "$expected" "$SCRATCH/output" && return
    head -n 1 "$SCRATCH/errors"
    echo 'the output differs (- expected, + got):'
    diff "$expected" "$SCRATCH/output" | sed -n 's/^</-/p; s/^>/+/p'
    return 1
}

# outcomes NAME COMMAND...: runs the command on each script samples/NAME*.events, and prints the
# emits and the fault. An engine may take other paths when it does not trace, so it runs both ways.
outcomes() {
    local script name=$1
    shift
    for script in "$samples/$name"*.events; do
        "$@" -s "$script" --max-events 100000
        "$@" -s "$script" --max-events 100000 --trace 2>/dev/null | grep '^fault'
    done
}

run_cc() {
    # shellcheck disable=SC2086 # $CC may hold flags
    ${CC:-cc} "$@"
}

# Builds the student's copy of the toolchain, without optimisation since that is quicker.
build_core() {
    # shellcheck source=scripts/lib/system.sh
    . "$ROOT/scripts/lib/system.sh"
    gnu_make -s -j"$(processors)" core BUILD=build CFLAGS=-O0
}

# build_program SOURCE: compiles it with that toolchain, into $SCRATCH/program.
build_program() {
    build/ciao-core build "$1" --emit-c -o "$SCRATCH/program.c" &&
        run_cc -std=c11 -o "$SCRATCH/program" "$SCRATCH/program.c"
}
