# What the source tree's launcher and the archive's share. They set root, source this file, and set
#   jar      the packaged jar
#   state    a folder for what makes it start sooner
#   warm_up  a script that loads the classes which most runs need
# shellcheck shell=sh disable=SC2154

say() { printf 'ulam: %s\n' "$*" >&2; }
fail() { say "$*"; exit 1; }

if [ -n "${JAVA_HOME:-}" ]; then
  java=$JAVA_HOME/bin/java
  [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java. Point it at Java 17 or later."
else
  java=$(command -v java) || fail "Java was not found. Install Java 17 or later, or set JAVA_HOME."
fi

# Java reads arguments and file names by the locale, and plain ASCII would lose all other letters.
case $(locale charmap 2>/dev/null || echo US-ASCII) in
  ANSI_X3.4-1968 | US-ASCII) export LC_ALL=C.UTF-8 ;;
esac

# An archive of loaded classes suits only the JVM and the place that it was made for.
classes=classes-$(ls -diL -- "$java" "$root" | cksum | cut -d ' ' -f 1).jsa

check_java() {
  version=$("$java" -version 2>&1 | sed -n 's/.* version "\([0-9]*\).*/\1/p')
  [ "${version:-0}" -ge 17 ] || fail "$java is not Java 17 or later. Install a newer one, or set JAVA_HOME."
}

# Whether the copy of the jar has its library, in a folder that is not mounted noexec.
has_copy() {
  [ -f "$state/ulam.jar" ] || return 1
  for library in "$state"/lib*; do [ -x "$library" ] || return 1; done
}

is_prepared() { [ -f "$state/$classes.failed" ] || { [ -f "$state/$classes" ] && has_copy; }; }

# Whether a jar can load the store.
runs() { "$java" -jar "$1" -c 'SELECT 1'; }

# A copy of the jar with DuckDB's native library beside it, which saves unpacking that at every start.
make_copy() {
  cp "$jar" "$scratch/ulam.jar" && "$java" -cp "$jar" org.ulamdb.cli.Unpacker "$scratch/ulam.jar" &&
    chmod +x "$scratch"/lib* && mv -f "$scratch"/lib* "$state" && mv -n "$scratch/ulam.jar" "$state"
}

# An empty archive records that this JVM runs the copy, but cannot make one.
make_archive() {
  "$java" -XX:+UseParallelGC "-XX:ArchiveClassesAtExit=$scratch/classes" -jar "$state/ulam.jar" -f "$warm_up" ||
    { runs "$state/ulam.jar" && : >"$scratch/classes"; } || return 1
  touch "$scratch/classes" && mv -f "$scratch/classes" "$state/$classes"
}

# Only saves time, so a failure is no error, but what does not run is not kept. Files get their
# names when they are whole, as several launchers may do this at once.
prepare() {
  scratch=$(mktemp -d "$state/scratch.XXXXXX") || return 0
  if ! { { has_copy || make_copy; } && has_copy && make_archive; } >"$state/prepare.log" 2>&1 </dev/null; then
    if ! has_copy || ! ls "$state"/classes-*.jsa >/dev/null 2>&1; then rm -f "$state/ulam.jar" "$state"/lib*; fi
    touch "$state/$classes.failed" || true
  fi
  rm -rf "$scratch"
}

launch() {
  archive=
  if [ -f "$state/$classes" ] && has_copy; then jar=$state/ulam.jar archive=$state/$classes; fi
  set -- -jar "$jar" "$@"
  # The options are split into words on purpose. They come last, and so override those below.
  set -f
  # shellcheck disable=SC2086
  set -- ${ULAM_JAVA_OPTS:-} "$@"
  if [ -s "$archive" ]; then set -- "-XX:SharedArchiveFile=$archive" "$@"; fi
  case "${ULAM_JAVA_OPTS:-} ${JDK_JAVA_OPTIONS:-} ${JAVA_TOOL_OPTIONS:-}" in
    *-XX:+Use*GC*) ;;
    # Throughput counts and pauses do not.
    *) set -- -XX:+UseParallelGC "$@" ;;
  esac
  # DuckDB's memory lies outside the heap, which therefore gets only half of the machine's.
  exec "$java" -XX:MaxRAMPercentage=50 -Xss8m -XX:-UsePerfData -XX:+DisplayVMOutputToStderr \
    -Xlog:disable '-Xlog:all=warning,cds*=off:stderr' -Djdk.console=java.base "$@"
}
