# shellcheck shell=bash disable=SC2034,SC2154 # a part of scripts/fixpoint, whose variables it shares
# The two witnesses. The seed runs the program, and it also runs the compiler: so no line of the C
# that they check has a part in what either says.
#
# A witness answers in a file. The first line is `same`, `lowered` (the same, for what `ciao lower`
# prints), `unjudged` or `DIFFERS`. The reason or the report follows.

find_seed() {
    local beside
    beside=$(dirname -- "$(command -v -- "$ciao")")
    for seed in "${CIAO_SEED:-$beside/ciao-seed}" "$executables/ciao-seed"; do
        command -v -- "$seed" >/dev/null && return
        [[ -z ${CIAO_SEED:-} ]] || refuse "cannot run '$seed', which CIAO_SEED names"
    done
    seed=$scratch/seed
    ${CC:-cc} -O1 -o "$seed" "$root"/stage0/seed/*.c 2>/dev/null || seed=''
}

# Sorts `options` into the `arguments` of the program, and the `inputs` that the seed takes too.
sort_options() {
    arguments=() inputs=() has_replay=no
    set -- "${options[@]}"
    while (($# > 0)); do
        case $1 in
        --*=*) set -- "${1%%=*}" "${1#*=}" "${@:2}" && continue ;;
        -[es]?*) set -- "${1:0:2}" "${1:2}" "${@:2}" && continue ;;
        -e | --max-events) inputs+=("$1" "$2") && shift ;;
        -s | --script) inputs+=(-s "$2") && shift ;;
        --replay) has_replay=yes && shift ;;
        --stage1 | --keep) shift ;;
        *) arguments+=("$1") ;;
        esac
        shift
    done
}

# Whether a file is in .steps, or uses one that is. The seed takes no ticks, so cannot trace those.
uses_steps() {
    local used
    has_extension "$1" steps && return
    (($2 > 0)) && while IFS= read -r used; do
        [[ $used == /* ]] || used=$(dirname -- "$1")/$used
        uses_steps "$used" $(($2 - 1)) && return
    done < <(grep -aos 'use[[:space:]]*"[^"]*"' "$1" | cut -d '"' -f 2)
    return 1
}

lower() {
    [[ -s $work.ciao ]] || run_child "$ciao" lower "$program" "${arguments[@]}" >"$work.ciao" 2>"$work.errors"
}

# show_difference UNIT NAME FILE NAME FILE: both sides of the first line in which two files differ.
show_difference() {
    awk 'function show(name, file,    number, line, status) {
        print name ":"
        for (number = 1; number <= at + 3 && (status = getline line <file) > 0; number++)
            if (number >= at - 3)
                printf "%s %6d  %s\n", (number == at ? ">" : " "), number, clip(line)
        if (status <= 0)
            printf "%s %6s\n", (number == at ? ">" : " "), "end"
    }
    function clip(line,    start) {
        gsub(/[\001-\037\177]/, "?", line)
        start = length(line) > 160 && column > 80 && length(line) >= column ? column - 80 : 1
        return (start > 1 ? "..." : "") substr(line, start, 160) (length(line) >= start + 160 ? "..." : "")
    }
    BEGIN {
        do {
            at++
            left = right = ""
            count = (getline left <ARGV[3]) + (getline right <ARGV[5])
        } while (count == 2 && (left "") == (right ""))
        for (column = 1; column <= length(left) && substr(left, column, 1) == substr(right, column, 1);)
            column++
        close(ARGV[3])
        close(ARGV[5])
        printf "%s and %s differ at %s %d\n", ARGV[2], ARGV[4], ARGV[1], at
        show(ARGV[2], ARGV[3])
        show(ARGV[4], ARGV[5])
    }' "$@"
}

keep_file() {
    mkdir -p -- "$kept" && cp -- "$2" "$kept/$3" && printf '%s is kept in %q\n' "$1" "$kept/$3"
}

# Why a witness stopped, if that is a stated limit of its own and so no disagreement.
find_excuse() {
    local errors
    errors=$(cat -- "$@" | tr -d '\000')
    case $errors in
    *UTF-16* | *$'\xff\xfe'* | *$'\xfe\xff'*) echo 'it does not read UTF-16' ;;
    *"this compiler's"*) echo 'the program is too large for it' ;;
    *'holds 1 GiB'* | *'memory limit'* | *'out of memory'*) echo 'a run fills its memory' ;;
    *'builtin:'*) echo 'the program uses a file inside ciao' ;;
    *) return 1 ;;
    esac
}

# seed_agrees SOURCE. It gets a few more events than stage0 took, and so cannot run for ever.
seed_agrees() {
    run_child "$seed" "$1" --max-events $((events[0] + 1000)) "${inputs[@]}" --trace \
        >"$work.seed" 2>"$work.errors"
    seed_status=$?
    ((seed_status == stage0_status)) && [[ -s $work.seed ]] && cmp -s "$work.stage0" "$work.seed"
}

ask_seed() {
    local source=$program stage0_status seed_status excuse
    [[ $has_replay == no ]] || { printf 'unjudged\nit does not replay traces\n' && return; }
    run_child "$ciao" run "$program" "${arguments[@]}" "${inputs[@]}" --trace \
        >"$work.stage0" 2>"$work.stage0-errors"
    stage0_status=$?
    if ! has_extension "$program" 'steps|cnp|while|monaco|mpl|cir' && seed_agrees "$program"; then
        echo same
        return
    elif has_extension "$program" 'cnp|while|monaco|mpl|cir' || uses_steps "$program" 8; then
        source=$work.ciao
        : >"$work.seed"
        lower && seed_agrees "$source" && echo lowered && return
    fi
    if excuse=$(find_excuse "$work.errors" "$work.stage0-errors"); then
        printf 'unjudged\n%s\n' "$excuse"
        return
    fi
    echo DIFFERS
    cmp -s "$work.stage0" "$work.seed" ||
        show_difference record stage0 "$work.stage0" 'the seed' "$work.seed"
    ((seed_status == stage0_status)) ||
        echo "stage0 ends with status $stage0_status, and the seed with ${seed_status:-none}"
    head -n 3 "$work.errors" | tr -d '\000'
    keep_file "stage0's trace" "$work.stage0" stage0.trace
    keep_file "the seed's trace" "$work.seed" seed.trace
    [[ $source == "$program" ]] || { keep_file 'what it ran' "$source" lowered.ciao; source=$kept/lowered.ciao; }
    printf 'to repeat: ciao-seed%s --trace\n' "$(printf ' %q' "$source" "${inputs[@]}")"
}

# run_compiler EVENT SOURCE
run_compiler() {
    local path=$2
    [[ $path == /* ]] || path=$PWD/$path
    path=${path//\\/\\\\} path=${path//\"/\\\"} path=${path//$'\n'/\\n} path=${path//$'\r'/\\x0d}
    run_child "$seed" "$root/ciao-src/compiler/main.steps" --raw \
        -e 'answer compiler.file from files "/"' -e "compiler.$1(\"$path\")"
}

ask_compiler() {
    local source=$program answer=same excuse
    if has_extension "$program" 'cnp|while|monaco|mpl|cir'; then
        source=$work.ciao answer=lowered
        lower
    fi
    # The C's bytecode is what it loads into stage1 before it starts that.
    run_child "$ciao" run "$source" -e '' --max-events 0 --depth 1 --trace-level 1 2>/dev/null |
        sed -n '/^input [^.]*[.]start(/q; s/^input //p' >"$work.c"
    if run_compiler toBytecode "$source" >"$work.compiler" 2>"$work.errors"; then
        [[ -s $work.c ]] && cmp -s "$work.c" "$work.compiler" && echo $answer && return
    elif excuse=$(find_excuse "$work.errors"); then
        printf 'unjudged\n%s\n' "$excuse"
        return
    fi
    echo DIFFERS
    if [[ -s $work.errors ]]; then
        echo 'the compiler in CIAO refuses what the C front end accepts:'
        head -n 3 "$work.errors"
        return
    fi
    # Listings say more than numbers, but do not show all that the numbers hold.
    run_child "$ciao" compile "$source" --dump bytecode >"$work.c-listing" 2>/dev/null
    if run_compiler showBytecode "$source" >"$work.listing" 2>/dev/null &&
        ! cmp -s "$work.c-listing" "$work.listing"; then
        mv -- "$work.c-listing" "$work.c" && mv -- "$work.listing" "$work.compiler"
    fi
    show_difference 'line' 'the C front end' "$work.c" 'the compiler in CIAO' "$work.compiler"
    keep_file "the C's bytecode" "$work.c" c.bytecode
    keep_file "the compiler's bytecode" "$work.compiler" compiler.bytecode
}

# Runs in a worker, for run number $1. The runs of one program share the compiler's answer.
ask_witnesses() {
    local work=$scratch/$1.work first=$1
    if [[ -z $seed ]]; then
        printf 'unjudged\nthere is no seed; run make\n' | tee "$scratch/$1.seed" >"$scratch/$1.compiler"
        return
    fi
    sort_options
    ask_seed >"$scratch/$1.seed"
    while ((first > 0 && ${#arguments[@]} == 0)) && [[ ${programs[first - 1]} == "$program" ]]; do
        ((first--))
    done
    if [[ ${#arguments[@]} == 0 && -f $scratch/$first.shared ]]; then
        ln "$scratch/$first.shared" "$scratch/$1.compiler"
    else
        ask_compiler >"$scratch/$1.compiler"
        ((${#arguments[@]} > 0)) || ln "$scratch/$1.compiler" "$scratch/$first.shared" 2>/dev/null
    fi
    rm -f -- "$work".*
}

# Sets `testimony` to both answers for run number $1, and lets them change its verdict.
weigh_testimony() {
    local witness answer n=$'\n' reasons=''
    testimony=() report=''
    for witness in seed compiler; do
        answer=''
        [[ ! -f $scratch/$1.$witness ]] || answer=$(<"$scratch/$1.$witness")
        case $answer in
        same | lowered) ;;
        unjudged*) reasons+="${reasons:+; }the $witness cannot judge: ${answer#*"$n"}" ;;
        DIFFERS*) report+="${report:+$n}${answer#*"$n"}" ;;
        *) report+="${report:+$n}the $witness gave no answer" answer=- ;;
        esac
        testimony+=("${answer%%"$n"*}")
    done
    [[ -z $reasons ]] || verdict=unjudged ending=$reasons
    [[ -z $report ]] || verdict=FAILED ending=''
}
