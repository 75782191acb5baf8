package org.ulamdb.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(OS.LINUX)
@Timeout(20)
class ProcessIdentityTest {
  @Test
  void aKilledProcessHasEndedBeforeItsParentWaitsForIt() throws Exception {
    Process parent = new ProcessBuilder("sh", "-c", "sleep 60 & echo $!; exec sleep 60").start();
    try {
      long pid = Long.parseLong(parent.inputReader().readLine());
      while (!parent.info().command().orElse("").endsWith("sleep")) {
        Thread.sleep(5);
      }
      assertThat(ProcessIdentity.of(pid)).isPresent();
      ProcessHandle.of(pid).orElseThrow().destroyForcibly();
      while (ProcessIdentity.of(pid).isPresent()) {
        Thread.sleep(5);
      }
      assertThat(Path.of("/proc/" + pid)).exists();
    } finally {
      parent.destroyForcibly();
    }
  }
}
