package org.ulamdb.cli;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.session.Result;
import org.ulamdb.session.Session;
import org.ulamdb.session.Statement;

/** Runs scripts in one session, up to the first error. */
final class Batch {
  private final Session session;
  private final Format format;
  private final Console console;
  private boolean hasPrinted;

  private record Step(Statement statement, @Nullable String file) {}

  Batch(Session session, Format format, Console console) {
    this.session = session;
    this.format = format;
    this.console = console;
  }

  /** Returns whether every statement ran. */
  boolean run(List<Script> scripts) {
    List<Step> steps =
        scripts.stream()
            .flatMap(
                script ->
                    Statement.split(script.text()).stream()
                        .map(statement -> new Step(statement, script.file())))
            .toList();
    for (int i = 0; i < steps.size(); i++) {
      try {
        execute(steps.get(i).statement());
      } catch (IOException failure) {
        return console.excuses(failure) && i == steps.size() - 1;
      } catch (RuntimeException | Error failure) {
        console.report(failure, steps.get(i).file());
        return false;
      }
    }
    return true;
  }

  private void execute(Statement statement) throws IOException {
    try (Result result = session.execute(statement)) {
      try {
        if (!result.fields().isEmpty()) {
          print(result);
        }
      } finally {
        result.warnings().forEach(console::warn);
      }
    }
  }

  private void print(Result result) throws IOException {
    if (hasPrinted) {
      console.out().write(format.separator());
    }
    hasPrinted = true;
    try {
      format.print(result, console.out());
    } finally {
      console.out().flush();
    }
  }
}
