# shellcheck shell=bash disable=SC2034,SC2154 # a part of scripts/fixpoint, whose variables it shares
# Reporting: the table, TAP and JUnit.

# print_row NAME EVENTS EVENTS EVENTS SEED COMPILER VERDICT
print_row() {
    # printf pads by bytes, so a name that is not ASCII needs more of them.
    local continuations=${1//[^$'\x80'-$'\xbf']/}
    printf '%-*s %9s %10s %12s  ' $((width + ${#continuations})) "${@:1:4}"
    [[ $has_witnesses == no ]] || printf '%-8s %-8s  ' "$5" "$6"
    printf '%s\n' "$7"
}

print_heading() {
    local i
    width=7
    for i in "${!programs[@]}"; do
        name_of "$i"
        ((${#name} <= width)) || width=${#name}
    done
    case $format in
    table) print_row program 'level 0' 'level 1' 'level 2' seed compiler verdict ;;
    tap) printf 'TAP version 13\n1..%d\n' "${#programs[@]}" ;;
    esac
}

print_tap() {
    local title=${name//\\/\\\\}
    title="$(($1 + 1)) - ${title//\#/\\#}"
    case $verdict in
    ok) printf 'ok %s%s\n' "$title" "${remark:+ ($remark)}" ;;
    skipped | unjudged) printf 'ok %s # SKIP %s\n' "$title" "$ending" ;;
    *) printf 'not ok %s\n# %s\n' "$title" "${report//$'\n'/$'\n'# }" ;;
    esac
}

# XML can hold neither control characters nor bytes that are not UTF-8.
escape_xml() {
    printf '%s\n' "$1" | tr -d '\000-\010\013-\037' | iconv -c -f UTF-8 -t UTF-16LE 2>/dev/null |
        iconv -f UTF-16LE -t UTF-8 |
        sed $'s/\xef\xbf[\xbe\xbf]//g; s/&/\\&amp;/g; s/</\\&lt;/g; s/>/\\&gt;/g; s/"/\\&quot;/g'
}

print_test_case() {
    printf '  <testcase classname="fixpoint" name="%s"' "$(escape_xml "$name")"
    case $verdict in
    ok)
        [[ -n $remark ]] || printf '/>\n'
        [[ -z $remark ]] || printf '><system-out>%s</system-out></testcase>\n' "$remark"
        ;;
    skipped | unjudged) printf '><skipped message="%s"/></testcase>\n' "$(escape_xml "$ending")" ;;
    *) printf '><failure message="the fixpoint was not shown to hold">%s</failure></testcase>\n' \
        "$(escape_xml "$report")" ;;
    esac
}

print_junit() {
    printf '<?xml version="1.0" encoding="UTF-8"?>\n'
    printf '<testsuite name="fixpoint" tests="%d" failures="%d" errors="0" skipped="%d">\n' \
        "${#programs[@]}" "$failed" $((skipped + unjudged))
    printf '%s</testsuite>\n' "$test_cases"
}

write_junit() {
    if [[ $junit == - ]]; then
        print_junit
    elif [[ -e $junit && ! -f $junit || -L $junit ]]; then
        print_junit >"$junit"
    else
        print_junit >"$junit.$$" && mv -f -- "$junit.$$" "$junit" && return
        rm -f -- "$junit.$$"
        return 1
    fi
}
