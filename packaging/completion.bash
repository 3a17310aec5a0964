# shellcheck shell=bash
# Bash completion for the four tools. Every word is asked of the tool itself.

# _vfdtools_values OPTION COMMAND...: a tool refuses a bad value with "Give a, b or c.".
_vfdtools_values() {
    "${@:2}" "$1=?" --help 2>&1 >/dev/null |
        sed -nE '/^  Give ([a-z0-9-]+, )*[a-z0-9-]+ or [a-z0-9-]+\.$/ {s/^  Give|,| or |\.$/ /g; p}'
}

# Where this offers nothing, Bash completes a file's name.
_vfdtools() {
    local command=("${1/#\~\//$HOME/}") word=$2 option=$3 words=
    if [[ $option == = ]]; then
        option=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    if [[ ${1##*/} == vfdflash ]] && ((COMP_CWORD > 1)); then
        command+=("${COMP_WORDS[1]}")
    fi

    if [[ ${1##*/} == vfdflash ]] && ((COMP_CWORD == 1)); then
        words="--help --version $("${command[@]}" --help 2>/dev/null |
            sed -nE '/^Examples:/q; s/^  ([a-z-]+) .*/\1/p')"
    elif [[ $word == -* ]]; then
        words=$("${command[@]}" --help 2>/dev/null | sed -nE 's/^  (-.,|   ) (--[a-z0-9-]+).*/\2/p')
    elif [[ $option == --* ]]; then
        words=$(_vfdtools_values "$option" "${command[@]}")
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

complete -o default -o bashdefault -F _vfdtools vfdbmp vfdflash vfdfont vfdmacro
