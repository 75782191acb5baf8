package org.ulamdb.cli.script;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  private final ProgressBar bar = new ProgressBar();

  private String at(int seconds, double share) {
    return bar.line(Duration.ofSeconds(seconds), OptionalDouble.of(share));
  }

  @Test
  void theTimeLeftFollowsThePaceOfThePresentStep() {
    assertThat(bar.line(Duration.ofSeconds(3700), OptionalDouble.empty()))
        .isEqualTo("Working, 1 h 1 min so far");
    assertThat(at(4000, 0.25)).isEqualTo("██████░░░░░░░░░░░░░░░░░░  25%");
    assertThat(at(4050, 0.5)).endsWith(" 50%  1 min 40 s left");
    assertThat(at(4100, 0)).endsWith(" 0%");
    assertThat(at(4103, 0.75)).endsWith(" 75%  1 s left");
  }
}
