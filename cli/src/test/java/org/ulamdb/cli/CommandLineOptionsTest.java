package org.ulamdb.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ulamdb.cli.CommandLineOptions.Setting;
import org.ulamdb.cli.CommandLineOptions.Source;
import org.ulamdb.cli.format.OutputFormat;
import org.ulamdb.cli.script.UsageException;

class CommandLineOptionsTest {
  @Test
  void keepsSourcesAndSettingsInOrder() throws UsageException {
    CommandLineOptions options =
        CommandLineOptions.parse(
            "-c",
            "-- one",
            "-f",
            "@two",
            "my.db",
            "-c",
            "three",
            "--set",
            "a=b=c",
            "--seed",
            "-4",
            "--format=JSON");
    assertThat(options.sources)
        .containsExactly(
            new Source("-- one", false), new Source("@two", true), new Source("three", false));
    assertThat(options.settings)
        .containsExactly(new Setting("a", "b=c"), new Setting("seed", "-4"));
    assertThat(options.database).isEqualTo(Path.of("my.db"));
    assertThat(options.format).isEqualTo(OutputFormat.JSON);
  }

  @Test
  void allowingJarsIsASetting() throws UsageException {
    assertThat(CommandLineOptions.parse("--allow-jars").settings)
        .containsExactly(new Setting("allow_jars", "true"));
  }

  @ParameterizedTest
  @CsvSource({
    "--format xml, markdown",
    "--set seed, NAME=VALUE",
    "--sede 1, --sede",
    "-c, -c",
    "a.db b.db, b.db"
  })
  void refusesAWrongCall(String call, String hint) {
    assertThatThrownBy(() -> CommandLineOptions.parse(call.split(" ", -1)))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(hint);
  }
}
