# shellcheck shell=sh
# Sourced by the launchers. In the C locale Java cannot name a file that is not ASCII, and it falls back to that locale
# if LANG or any LC_ variable names one that is not installed. `locale` then prints warnings that start with its name.
case $(locale charmap 2>&1) in
  ANSI_X3.4-1968 | *ASCII | *locale*)
    export LC_ALL=C.UTF-8
    # Older systems, as on many clusters, have no C.UTF-8.
    if [ "$(locale charmap 2>/dev/null)" != UTF-8 ]; then
      LC_ALL=$(locale -a 2>/dev/null | grep -aiE '\.utf-?8$' | head -n 1)
      LC_ALL=${LC_ALL:-C.UTF-8}
    fi
    ;;
esac
