# shellcheck shell=bash disable=SC2034,SC2154 # a part of scripts/fixpoint, whose variables it shares
# Finding the runs. A run is a program with one of its scripts, or with none.

programs=() scripts=() found=0

# has_extension FILE 'A|B', in any letter case
has_extension() {
    local pattern="[.]($2)\$" status=0
    shopt -s nocasematch
    [[ $1 =~ $pattern ]] || status=1
    shopt -u nocasematch
    return $status
}

is_program() {
    has_extension "$1" 'ciao|steps|cnp|while|monaco|mpl|cir' && return
    has_extension "$1" txt &&
        grep -qsE $'^(\xef\xbb\xbf)?[[:space:]]*ciao[[:space:]]+[^[:space:]]+[[:space:]]*$' "$1"
}

# Whether NAME.CASE.events is the script of a program NAME.CASE, and so no case of NAME.
has_own_program() {
    local file
    for file in "${1%.events}".*; do
        [[ ${file%.*} == "${1%.events}" ]] && is_program "$file" && return 0
    done
    return 1
}

add_run() {
    if ((found++ % ${shard#*/} + 1 == ${shard%/*})); then
        programs+=("$1")
        scripts+=("$2")
    fi
}

add_program() {
    local program=$1 needs_script=$2 stem=$1 script before=$found
    [[ ${program##*/} != ?*.* ]] || stem=${program%.*}
    [[ ! -e $stem.events ]] || add_run "$program" "$stem.events"
    for script in "$stem".*.events; do
        has_own_program "$script" || add_run "$program" "$script"
    done
    ((found > before || needs_script)) || add_run "$program" ''
}

add_path() {
    local path=$1 needs_script=$2 file
    [[ $path != -* ]] || path=./$path
    [[ -e $path && -r $path ]] || refuse "cannot read '$path'"
    if [[ ! -d $path ]]; then
        add_program "$path" "$needs_script"
        return
    fi
    while IFS= read -r -d '' file; do
        ! is_program "$file" || add_program "$file" "$needs_script"
    done < <(find -H "$path" -mindepth 1 -name '.*' -prune -o ! -type d -print0 | sort -z)
}

# The seeded batch of random programs that ends the corpus. `ciao` writes it afresh each time.
add_random_programs() {
    local i
    "$ciao" fixpoint --random "$1" --seed 1 --write "$scratch/random" ||
        refuse 'cannot write the random programs' 1
    for ((i = 1; i <= $1; i++)); do
        add_run "$scratch/random/random-$i.ciao" "$scratch/random/random-$i.events"
    done
}

# Sets `options` to the words of a script's line "# fixpoint: ...".
read_script_options() {
    local line
    options=()
    [[ -f $1 ]] && line=$(grep -aE -m 1 $'^(\xef\xbb\xbf)?# fixpoint:' "$1") || return 0
    IFS=$' \t\r' read -r -a options <<<"${line#*:}"
}

name_of() {
    local program=${programs[$1]} script=${scripts[$1]}
    name=${program#"$scratch/random/"}
    name=${name#"$root/"}
    script=${script#"${program%.*}."}
    [[ $script != *.events || $script == "${scripts[$1]}" ]] || name+=" (${script%.events})"
    name=${name//[[:cntrl:]]/?}
}
