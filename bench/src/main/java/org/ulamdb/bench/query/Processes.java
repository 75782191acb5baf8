package org.ulamdb.bench.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;

/** Runs the programs that print one line of figures. */
final class Processes {
  private Processes() {}

  /** The fields between the tabs of what a program prints. */
  static List<String> fields(ProcessBuilder command) throws IOException {
    Process process = command.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    int status = process.onExit().join().exitValue();
    if (status != 0) {
      throw new IOException(command.command().get(0) + " ended with status " + status + ".");
    }
    return List.of(output.strip().split("\t", -1));
  }
}
