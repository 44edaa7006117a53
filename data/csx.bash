# shellcheck shell=bash
# Completion for csx. Commands and options are read from its help, so they cannot fall behind.

_csx() {
  local word=${COMP_WORDS[COMP_CWORD]} choices=

  if [ "$COMP_CWORD" -eq 1 ]; then
    choices=$("$1" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p')
  elif [[ $word == -* ]]; then
    choices=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null | grep -o -- '--[a-z][a-z-]*' | sort -u)
  else
    case ${COMP_WORDS[COMP_CWORD - 1]} in
      --from | --to) choices="csx step iges obj obj-nurbs stl stl-text glb 3mf msh" ;;
      --unit | --input-unit) choices="mm cm m um in ft" ;;
      --encoding) choices="CP1250 CP1251 CP1252 CP932 CP949 GBK BIG5" ;;
      --of) choices="curvature torsion" ;;
    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _csx csx
