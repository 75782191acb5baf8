package org.ulamdb.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;

/** One call of the command, with no terminal. */
record Run(int status, String out, String err) {
  static Run of(String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(Console.of(InputStream.nullInputStream(), out, err, Terminals.NONE), arguments);
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** What some statements print, which must all succeed. */
  static String output(String sql) {
    Run run = of("-c", sql);
    assertThat(run.status).as(run.err).isZero();
    return run.out;
  }
}
