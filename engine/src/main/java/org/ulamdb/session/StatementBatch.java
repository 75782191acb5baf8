package org.ulamdb.session;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.spi.UlamException;

/**
 * Runs a batch of statements, as JDBC's {@code executeBatch} sends them, inside one transaction.
 */
public final class StatementBatch {
  /**
   * What a batch did.
   *
   * @param updateCounts one for each statement
   */
  public record Outcome(long[] updateCounts, List<String> warnings) {}

  private StatementBatch() {}

  static Outcome run(
      List<ScriptStatement> statements, PreparedPlans plans, Supplier<StatementScope> newWork) {
    long[] counts = new long[statements.size()];
    StatementScope bulk = newWork.get();
    if (bulk.perform(() -> BulkInsert.attempt(statements, bulk))) {
      Arrays.fill(counts, 1);
      return new Outcome(counts, List.of());
    }
    List<String> warnings = new ArrayList<>();
    for (int i = 0; i < counts.length; i++) {
      ScriptStatement statement = statements.get(i);
      StatementScope work = newWork.get();
      try {
        counts[i] = work.perform(() -> run(statement, plans, work));
      } catch (UlamException e) {
        throw inEntry(i, e.at(statement.position()));
      }
      warnings.addAll(work.warnings);
    }
    return new Outcome(counts, warnings.stream().distinct().toList());
  }

  private static long run(ScriptStatement statement, PreparedPlans plans, StatementScope work) {
    CancellationPoint.poll();
    if (statement.returnsRows() || statement.controlsTransaction()) {
      // A misspelt first word is better reported as that.
      statement.parse();
      throw UlamException.invalidStatement(
          "A batch cannot hold a query, BEGIN, COMMIT or ROLLBACK. Run this on its own.");
    }
    try (StatementResult result = plans.run(statement, work)) {
      work.finish();
      return result.updateCount();
    }
  }

  static UlamException inEntry(int index, UlamException error) {
    String message = "In entry " + (index + 1) + " of the batch: " + error.getMessage();
    return new UlamException(error.kind(), message, error.position(), error);
  }
}
