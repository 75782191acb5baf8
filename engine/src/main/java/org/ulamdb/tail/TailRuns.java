package org.ulamdb.tail;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.cluster.Crew;
import org.ulamdb.inference.Key;
import org.ulamdb.lineage.Row;

/**
 * Builds the {@link Model} of each of a query's groups, and does independent splitting runs on it
 * as the tasks of a cluster.
 */
public final class TailRuns {
  private final TailQuery query;
  private final Resources resources;
  private @Nullable Map<Key, Row> rows;
  private @Nullable Subject subject;
  private @Nullable Model model;

  /**
   * A group, and how it is modelled.
   *
   * @param drawsPerWorld of the query, if that is run again for each move; 0 for the lineage
   */
  record Subject(Key group, long drawsPerWorld) implements Serializable {}

  /** A series of independent runs, which differ only in their numbers. */
  @FunctionalInterface
  interface RunSeries extends Serializable {
    Stratum run(Model model, int number, Resources resources);
  }

  /** Does the runs of a series on a cluster, from one number up to another. */
  @FunctionalInterface
  interface RemoteRunner {
    List<Stratum> run(RunSeries series, int from, int to);
  }

  public TailRuns(TailQuery query, Resources resources) {
    this.query = query;
    this.resources = resources;
  }

  static RemoteRunner on(Crew<TailRuns> crew, Subject subject) {
    return (series, from, to) ->
        crew.map(
            IntStream.range(from, to).boxed().toList(),
            (runs, number) -> series.run(runs.modelOf(subject), number, runs.resources));
  }

  /** The groups of the query's lineage, which throws if it has none. */
  Map<Key, Row> rows() {
    if (rows == null) {
      rows = query.rowsByGroup();
    }
    return rows;
  }

  Model modelOf(Subject wanted) {
    if (model == null || !wanted.equals(subject)) {
      model = null;
      subject = wanted;
      model =
          wanted.drawsPerWorld() == 0
              ? lineageModel(requireNonNull(rows().get(wanted.group())))
              : new PlanModel(
                  query, wanted.group(), wanted.drawsPerWorld(), resources.memoryBytes() / 4);
    }
    return model;
  }

  private Model lineageModel(Row row) {
    return new LineageModel(
        row.condition(),
        row.value(query.measureColumn()),
        query.domain().upper(),
        row.values().subList(0, query.shown().fields().size()),
        resources.checkCancelled());
  }
}
