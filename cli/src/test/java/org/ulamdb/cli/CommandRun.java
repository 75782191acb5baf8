package org.ulamdb.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import org.ulamdb.cli.script.StandardStreams;
import org.ulamdb.cli.script.Terminals;

/** One call of the command, with no terminal. */
public record CommandRun(int status, String out, String err) {
  public static CommandRun of(String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            StandardStreams.of(InputStream.nullInputStream(), out, err, Terminals.NONE), arguments);
    return new CommandRun(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** What some statements print, which must all succeed. */
  public static String output(String sql) {
    CommandRun run = of("-c", sql);
    assertThat(run.status).as(run.err).isZero();
    return run.out;
  }
}
