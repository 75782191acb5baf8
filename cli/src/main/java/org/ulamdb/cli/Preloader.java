package org.ulamdb.cli;

import java.util.concurrent.CompletableFuture;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.ulamdb.grammar.StatementText;
import org.ulamdb.vg.library.VgLibrary;

/** Sets up the parser and the tables of functions on another core, while DuckDB is being loaded. */
final class Preloader {
  private final CompletableFuture<Void> work =
      CompletableFuture.runAsync(
          Preloader::setUp, task -> new Thread(task, "ulam-head-start").start());

  private static void setUp() {
    StatementText.split("SELECT k, SUM(2 * x) AS total FROM t WHERE x > 0 GROUP BY k")
        .get(0)
        .parse();
    SqlStdOperatorTable.instance();
    VgLibrary.standard();
  }

  /** Must precede the first statement, as two threads that initialise Calcite can deadlock. */
  void await() {
    work.join();
  }
}
