package org.ulamdb.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Throwables;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.ulamdb.session.Cancellation;
import org.ulamdb.session.ScriptStatement;
import org.ulamdb.session.Session;
import org.ulamdb.session.StatementResult;
import org.ulamdb.spi.UlamException;

/** Runs statements, counts how they end, and keeps an example of each fault. */
final class Trials {
  static final String ANSWER = "answer";

  private static final Duration LIMIT = Duration.ofMillis(500);
  private static final int ROWS_READ = 3000;

  final Random random = new Random(Long.getLong("seed", 1));
  private final Map<String, Integer> outcomes = new TreeMap<>();
  private final Map<String, String> faults = new LinkedHashMap<>();

  <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Runs a script up to its first error. The context helps to repeat a fault. */
  void run(Session session, String script, String context) {
    String outcome = ANSWER;
    try {
      for (ScriptStatement statement : ScriptStatement.split(script)) {
        read(session, statement);
      }
    } catch (UlamException e) {
      outcome = e.kind().name();
      if (e.kind() == UlamException.Kind.INTERNAL || e.position() == null) {
        note(e, script + "\n  " + context);
      }
    }
    outcomes.merge(outcome, 1, Integer::sum);
  }

  private static void read(Session session, ScriptStatement statement) {
    try (StatementResult result = session.execute(statement, new Cancellation(LIMIT))) {
      for (int row = 0; row < ROWS_READ && result.next(); row++) {
        for (int column = 0; column < result.fields().size(); column++) {
          result.get(column);
        }
      }
    }
  }

  private void note(UlamException fault, String input) {
    Throwable cause = Throwables.getRootCause(fault);
    String place =
        Arrays.stream(cause.getStackTrace())
            .filter(frame -> frame.getClassName().startsWith("org.ulamdb."))
            .limit(2)
            .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
            .toList()
            .toString();
    String kind = "%.40s %s".formatted(cause, place);
    String report = "%.300s %s%n  %s".formatted(cause, place, input);
    if (faults.putIfAbsent(kind, report) == null) {
      System.out.println(report);
    }
  }

  boolean has(UlamException.Kind error) {
    return outcomes.containsKey(error.name());
  }

  /** Demands no fault, and that the inputs were neither all valid nor all nonsense. */
  void verify(UlamException.Kind expectedError) {
    System.out.println(outcomes);
    assertThat(faults.values()).isEmpty();
    assertThat(outcomes).containsKeys(ANSWER, expectedError.name());
  }
}
