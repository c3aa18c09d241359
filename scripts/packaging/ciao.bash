# shellcheck shell=bash
# Completion for ciao. Commands and options come from its own --help.

_ciao() {
    local word=${COMP_WORDS[COMP_CWORD]} choices
    if ((COMP_CWORD == 1)); then
        choices="--help --version $("$1" --help | sed -n 's/^  \([a-z][a-z]*\) .*/\1/p')"
    elif [[ $word == -* ]]; then
        choices=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null |
            sed -n 's/^  *\(-[a-z]\)\{0,1\},\{0,1\} *\(--[a-z0-9-]*\)\{0,1\} .*/\1 \2/p')
    else
        return # bash goes on to file names
    fi
    read -r -d '' -a COMPREPLY < <(compgen -W "$choices" -- "$word") || true
}

complete -o default -F _ciao ciao
