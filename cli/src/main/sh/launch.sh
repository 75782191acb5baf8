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

is_prepared() { [ -f "$state/$classes" ]; }

# Only saves time, so a failure is no error. Files get their names when they are whole, as several
# launchers may do this at once. An empty archive of classes records that this JVM cannot make one.
prepare() {
  scratch=$(mktemp -d "$state/scratch.XXXXXX") || return 0
  # A copy of the jar with DuckDB's native library beside it, which saves unpacking that at every start.
  if [ ! -f "$state/ulam.jar" ] && cp "$jar" "$scratch/ulam.jar" &&
    "$java" -cp "$jar" org.ulamdb.cli.Unpacker "$scratch/ulam.jar"; then
    mv -n "$scratch"/lib* "$state" && mv -n "$scratch/ulam.jar" "$state"
  fi >"$state/prepare.log" 2>&1 || true
  "$java" -XX:+UseParallelGC "-XX:ArchiveClassesAtExit=$scratch/classes" -jar "$state/ulam.jar" \
    -f "$warm_up" >>"$state/prepare.log" 2>&1 </dev/null || : >"$scratch/classes"
  touch "$scratch/classes" && mv -f "$scratch/classes" "$state/$classes" || true
  rm -rf "$scratch"
}

launch() {
  if [ -f "$state/ulam.jar" ]; then jar=$state/ulam.jar; fi
  set -- -jar "$jar" "$@"
  # The options are split into words on purpose. They come last, and so override those below.
  set -f
  # shellcheck disable=SC2086
  set -- ${ULAM_JAVA_OPTS:-} "$@"
  if [ -s "$state/$classes" ]; then set -- "-XX:SharedArchiveFile=$state/$classes" "$@"; fi
  case "${ULAM_JAVA_OPTS:-} ${JDK_JAVA_OPTIONS:-} ${JAVA_TOOL_OPTIONS:-}" in
    *-XX:+Use*GC*) ;;
    # Throughput counts and pauses do not.
    *) set -- -XX:+UseParallelGC "$@" ;;
  esac
  # DuckDB's memory lies outside the heap, which therefore gets only half of the machine's.
  exec "$java" -XX:MaxRAMPercentage=50 -Xss8m -XX:-UsePerfData -XX:+DisplayVMOutputToStderr \
    -Xlog:disable '-Xlog:all=warning,cds*=off:stderr' -Djdk.console=java.base "$@"
}
