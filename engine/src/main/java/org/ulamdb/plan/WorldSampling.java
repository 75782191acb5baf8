package org.ulamdb.plan;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.exec.Aggregate;
import org.ulamdb.exec.DrawFailure;
import org.ulamdb.exec.Execution;
import org.ulamdb.exec.KnownGroups;
import org.ulamdb.exec.Operator;
import org.ulamdb.exec.Split;
import org.ulamdb.inference.Estimator;
import org.ulamdb.inference.OutputForm;
import org.ulamdb.inference.RowsPerKey;
import org.ulamdb.inference.WorldCount;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Inference;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.store.Quote;

/** Computes an {@link Inference} by running its query in so many independent worlds. */
final class WorldSampling {
  private final Run run;
  private final Inference inference;
  private final KnownGroups groups = new KnownGroups();
  private Execution execution;
  private int worlds;
  private boolean oneRowPerKey;

  WorldSampling(Run run, Inference inference) {
    this.run = run;
    this.inference = inference;
    execution = run.execution;
  }

  /** The number of worlds that were run. */
  int worlds() {
    return worlds;
  }

  /** Whether the form is a frequency table and it met at most one row per key and world. */
  boolean hadOneRowPerKey() {
    return oneRowPerKey;
  }

  /** Runs the worlds, and returns the store's query for the estimate. */
  String compute() {
    try {
      Function<StoreQuery, RowBuffer> ordinary = run.storeQueries();
      Optional<RemoteWorlds> remote = RemoteWorlds.of(run, inference, ordinary, groups);
      remote.ifPresent(rows -> execution = rows.execution);
      Operator query =
          remote.isPresent()
              ? remote.get()
              : run.builder(ordinary).filling(groups).build(inference.query());
      long start = System.nanoTime();
      String sql =
          inference.form() instanceof OutputForm.FrequencyTable
              ? frequencies(query)
              : "SELECT * FROM " + estimate(query, inference.worlds());
      run.note(
          inference,
          Explain.note(worlds, "world", start) + remote.map(RemoteWorlds::note).orElse(""));
      return sql;
    } catch (DrawFailure failure) {
      throw groups.explain(FailedRows.describe(failure, inference.query(), run, groups));
    } catch (UlamException failure) {
      throw groups.explain(failure);
    }
  }

  /** Counts each distinct row in each block of worlds, and has the store add up the counts. */
  private String frequencies(Operator query) {
    int needed = estimator().worldsNeeded(query, inference.layout(), inference.worlds());
    RowsPerKey rowsPerKey = new RowsPerKey(inference.layout());
    List<Integer> all = Rels.range(0, query.types().size());
    String counts =
        estimate(
            new Aggregate(new Split(rowsPerKey.watch(query), all), all, List.of()),
            new WorldCount.Fixed(needed));
    oneRowPerKey = rowsPerKey.isAtMostOne();
    List<String> row = all.stream().map(Quote::column).toList();
    String share = "sum(" + Quote.column(all.size()) + ") / " + worlds;
    return "SELECT %s FROM %s GROUP BY %s"
        .formatted(
            Quote.selectList(Rels.concat(row, List.of(share))), counts, String.join(", ", row));
  }

  private String estimate(Operator query, WorldCount count) {
    return run.table(
        Rels.types(inference),
        rows -> worlds = estimator().run(query, inference.layout(), inference.form(), count, rows));
  }

  private Estimator estimator() {
    Executor.Options options = run.options;
    return new Estimator(
        execution, groups, options.confidence(), run.sharedBytes() / 2, options.warnings());
  }
}
