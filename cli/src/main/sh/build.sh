# What the source tree's launchers share. They source launch.sh and then this file, and set
#   modules  the folders whose sources make up the jar
# shellcheck shell=sh disable=SC2154

# All of them build the engine, so there is one lock.
lock=$root/cli/target/launcher.lock

# Covers names and contents, so that it notices deletions and does not depend on clocks.
fingerprint() (
  cd "$root"
  for module in $modules; do set -- "$@" "$module/pom.xml" "$module/src/main"; done
  find pom.xml "$@" -name '.*' -prune -o -type f -exec cksum {} + | LC_ALL=C sort | cksum
)

is_built() {
  [ -f "$jar" ] && [ -f "$state/sources" ] && [ "$(cat "$state/sources")" = "$(fingerprint)" ]
}

# The lock is a link to its owner's process id, which is made in one step or not at all.
take_lock() {
  waiting=
  until ln -s $$ "$lock" 2>/dev/null; do
    if mkdir "$lock.check" 2>/dev/null; then
      if owner=$(readlink "$lock") && ! kill -0 "$owner" 2>/dev/null; then rm -f "$lock"; fi
      rmdir "$lock.check"
    fi
    [ -n "$waiting" ] || say "Waiting for another build. If there is none, delete $lock."
    waiting=yes
    sleep 1
  done
  trap 'rm -f "$lock"' EXIT
  trap 'exit 1' HUP INT TERM
}

# Takes Maven's options that choose the module.
build() {
  command -v mvn >/dev/null || fail "Maven was not found. Install it (mvn) to build Ulam."
  "$java" --list-modules | grep -q '^jdk.compiler' ||
    fail "$java has no compiler. Install a full JDK 17 or later, or set JAVA_HOME."
  say "Building, as on first use and after the sources change."
  sources=$(fingerprint)
  rm -rf "$state" "$jar"
  # Maven goes by file times, and would keep what it made of a deleted source.
  for module in $modules; do
    for output in classes generated-sources maven-status; do rm -rf "$root/$module/target/$output"; done
  done
  (cd "$root" && MAVEN_OPTS="-XX:TieredStopAtLevel=1 -Djansi.noreset=true ${MAVEN_OPTS:-}" \
    mvn -B -q "$@" -am package -Dmaven.test.skip=true -Dassembly.skipAssembly=true) || fail "The build failed."
  mkdir -p "$state"
  printf '%s\n' "$sources" >"$state/sources"
}
