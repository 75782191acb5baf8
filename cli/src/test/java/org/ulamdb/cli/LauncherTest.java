package org.ulamdb.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the launcher in a small source tree, with shell scripts in place of Java and Maven. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(60)
class LauncherTest {
  private static final String JAVA =
      """
      #!/bin/sh
      case $1 in
        -version) echo "openjdk version \\"${FAKE_VERSION:-17.0.1}\\"" >&2 ;;
        --list-modules) echo jdk.compiler@17 ;;
        -cp) touch "$(dirname "$4")/libduckdb" ;;
        -jar | -XX:+UseParallelGC) [ -z "${FAKE_COPY_FAILS:-}" ] ;;
        *) pwd -P; printf '[%s]' "$@"; cat ;;
      esac
      """;

  private static final String MAVEN =
      """
      #!/bin/sh
      echo "Maven speaks, and reads: $(cat)"
      echo build >> builds
      sleep "${FAKE_SECONDS:-0}"
      [ ! -f broken ] && touch cli/target/ulam.jar
      """;

  @TempDir private Path folder;
  private Path root;
  private ProcessBuilder launcher;

  private record Exit(int status, String out, String err) {}

  @BeforeEach
  void makeTree() throws IOException {
    root = folder.resolve("source tree");
    write(root.resolve("pom.xml"), "");
    for (String module : List.of("grammar", "engine", "cli")) {
      write(root.resolve(module + "/pom.xml"), "");
      write(root.resolve(module + "/src/main/A.java"), "");
    }
    Files.copy(Path.of("../ulam"), root.resolve("ulam"), StandardCopyOption.COPY_ATTRIBUTES);
    for (String shared : List.of("src/main/sh/launch.sh", "src/main/sh/build.sh")) {
      write(root.resolve("cli").resolve(shared), Files.readString(Path.of(shared)));
    }
    assertThat(write(folder.resolve("bin/java"), JAVA).toFile().setExecutable(true)).isTrue();
    assertThat(write(folder.resolve("bin/mvn"), MAVEN).toFile().setExecutable(true)).isTrue();
    Path link =
        Files.createSymbolicLink(folder.resolve("bin/ulam"), Path.of("../source tree/ulam"));

    launcher = new ProcessBuilder(link.toString(), "-c", "SELECT * FROM t");
    launcher.directory(folder.toFile());
    launcher.redirectInput(write(folder.resolve("input"), "typed").toFile());
    launcher.environment().put("JAVA_HOME", folder.toString());
    launcher.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
  }

  private static Path write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private static Exit finish(Process process) throws Exception {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Exit(process.waitFor(), out, err);
  }

  private int buildsAfterLaunch() throws Exception {
    assertThat(finish(launcher.start()).status()).isZero();
    return Files.readAllLines(root.resolve("builds")).size();
  }

  @Test
  void theBuildLeavesTheDirectoryArgumentsInputAndOutputAlone() throws Exception {
    launcher.environment().put("ULAM_JAVA_OPTS", "-Xmx1g -XX:+UseG1GC");
    Exit exit = finish(launcher.start());
    assertThat(exit.out())
        .startsWith(folder.toRealPath() + "\n")
        .contains("[-Xmx1g][-XX:+UseG1GC][-jar]")
        .doesNotContain("ParallelGC")
        .endsWith("ulam.jar][-c][SELECT * FROM t]typed");
    assertThat(exit.err()).contains("Maven speaks, and reads: \n");
  }

  @Test
  void buildsOnlyWhenMainSourcesOrPomsChange() throws Exception {
    assertThat(buildsAfterLaunch()).isEqualTo(1);
    write(root.resolve("engine/src/test/ATest.java"), "");
    assertThat(buildsAfterLaunch()).isEqualTo(1);
    write(root.resolve("engine/src/main/A.java"), "changed");
    assertThat(buildsAfterLaunch()).isEqualTo(2);
    write(root.resolve("grammar/src/main/B.g4"), "");
    assertThat(buildsAfterLaunch()).isEqualTo(3);
    Files.delete(root.resolve("cli/src/main/A.java"));
    assertThat(buildsAfterLaunch()).isEqualTo(4);
    write(root.resolve("pom.xml"), "changed");
    assertThat(buildsAfterLaunch()).isEqualTo(5);
  }

  @Test
  void twoAtOnceBuildOnce() throws Exception {
    launcher.environment().put("FAKE_SECONDS", "1");
    Process other = launcher.start();
    assertThat(buildsAfterLaunch()).isEqualTo(1);
    assertThat(finish(other).status()).isZero();
    assertThat(buildsAfterLaunch()).isEqualTo(1);
  }

  @Test
  void theLockOfADeadLauncherIsTakenOver() throws Exception {
    Process dead = new ProcessBuilder("true").start();
    dead.waitFor();
    Path lock = Files.createDirectories(root.resolve("cli/target")).resolve("launcher.lock");
    Files.createSymbolicLink(lock, Path.of(Long.toString(dead.pid())));
    assertThat(buildsAfterLaunch()).isEqualTo(1);
  }

  @Test
  void aFailedBuildRunsNothingAndIsTriedAgain() throws Exception {
    Path broken = write(root.resolve("broken"), "");
    Exit exit = finish(launcher.start());
    assertThat(exit.status()).isEqualTo(1);
    assertThat(exit.out()).isEmpty();
    Files.delete(broken);
    assertThat(buildsAfterLaunch()).isEqualTo(2);
  }

  @Test
  void aCopyThatDoesNotRunIsNotKept() throws Exception {
    launcher.environment().put("FAKE_COPY_FAILS", "yes");
    assertThat(finish(launcher.start()).out()).contains("/cli/target/ulam.jar]");
    assertThat(root.resolve("cli/target/launcher"))
        .isDirectoryNotContaining("glob:**/{ulam.jar,lib*}");
  }

  @Test
  void aCopyThatHasLostItsLibraryIsRepaired() throws Exception {
    assertThat(finish(launcher.start()).out()).contains("/launcher/ulam.jar]");
    Path library = root.resolve("cli/target/launcher/libduckdb");
    Files.delete(library);
    assertThat(finish(launcher.start()).out()).contains("/launcher/ulam.jar]");
    assertThat(library).isExecutable();
  }

  @Test
  void anOldJavaIsRefused() throws Exception {
    launcher.environment().put("FAKE_VERSION", "1.8.0_402");
    Exit exit = finish(launcher.start());
    assertThat(exit.status()).isEqualTo(1);
    assertThat(exit.err()).contains("is not Java 17 or later");
  }
}
