# shellcheck shell=sh disable=SC2154 # The launcher sets $java, $jar and $bin.
# Sourced by the launcher. A class-data archive holds the classes that hilrig loads, parsed and verified. It fits only one
# jar and one build of the JVM, so it cannot be shipped: it is made on first use, and its name tells what it fits.

# Sets $archive to the archive's path, whether or not it exists. Fails if no folder can take it.
locate_archive() {
  [ -f "$jar" ] || return 1
  stamp=$(stat -Lc %s-%Y "$jar" 2>/dev/null || stat -Lf %z-%m "$jar" 2>/dev/null) || return 1
  # The JVM checks only size and date, and some packagers give every file one date. A jar ends with each entry's checksum.
  sum=$(tail -c 2000000 "$jar" 2>/dev/null | cksum 2>/dev/null) || return 1
  stamp=$stamp-${sum%% *}
  slot=$({ echo "$jar" && "$java" -Xinternalversion; } 2>/dev/null | cksum)
  slot=hilrig-${slot%% *}
  if [ -n "${HILRIG_CACHE+set}" ]; then
    set -- "$HILRIG_CACHE"
  else
    set -- "${jar%/*}" "${XDG_CACHE_HOME:-${HOME:-/nonexistent}/.cache}/hilrig" "${TMPDIR:-/tmp}/hilrig-cache-$(id -u)"
  fi
  for wanted in existing new; do
    for folder in "$@"; do
      archive=$folder/$slot-$stamp.jsa
      # The JVM would take a colon for the end of the path.
      case $folder in '' | *:*) continue ;; esac
      [ $wanted = existing ] || (umask 077 && mkdir -p -- "$folder") 2>/dev/null || continue
      # An archive is code, so a folder in which another user may have put one will not do.
      # shellcheck disable=SC3067 # Every shell in use has -O.
      case $folder in */hilrig-cache-*) { [ -O "$folder" ] && [ ! -h "$folder" ]; } || continue ;; esac
      case $wanted in
        existing) [ -r "$archive" ] ;;
        new) [ -w "$folder" ] ;;
      esac && return 0
    done
  done
  return 1
}

# The user's agents and debuggers are meant for the command, and a dump with them can fail or hang.
plain_java() (
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
  exec "$java" "$@"
)

# Makes $archive, unless another start is at it. After a failure it is empty, so that no later start tries again.
make_archive() {
  draft=$archive.draft
  # What a killed start left, and the archives of jars and JVMs that may be long gone.
  find "$folder/." ! -name . -prune \( -name 'hilrig-*.jsa.draft' -mmin +10 -o -name 'hilrig-*.jsa' -mtime +30 \) \
    -exec rm -rf -- {} +
  mkdir -- "$draft" || return 0
  trap 'rm -rf -- "$draft"; exit 2' HUP INT TERM
  [ -e "$archive" ] || {
    set -- "@$bin/jvm.options" "-Dhilrig.launcher=$$" -cp "$jar"
    if ! { plain_java "$@" "@$bin/brief.options" "-XX:DumpLoadedClassList=$draft/classes" dev.hilrig.cli.Rehearsal "$draft" &&
      plain_java "$@" -Xshare:dump "-XX:SharedClassListFile=$draft/classes" "-XX:SharedArchiveFile=$draft/archive" &&
      plain_java "$@" -Xshare:on "-XX:SharedArchiveFile=$draft/archive" -version; }; then
      rm -f -- "$draft/archive"
      touch -- "$draft/archive"
    fi
    rm -f -- "$folder/$slot"-*.jsa
    mv -f -- "$draft/archive" "$archive"
  }
  rm -rf -- "$draft"
  trap - HUP INT TERM
}
