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

/** Makes the models of a query's groups, and does independent runs on them for a cluster. */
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

  /** Runs that differ only in their numbers. */
  @FunctionalInterface
  interface Kind extends Serializable {
    Stratum run(Model model, int number, Resources resources);
  }

  /** Does the runs of some kind from one number up to another. */
  @FunctionalInterface
  interface Elsewhere {
    List<Stratum> run(Kind kind, int from, int to);
  }

  public TailRuns(TailQuery query, Resources resources) {
    this.query = query;
    this.resources = resources;
  }

  static Elsewhere on(Crew<TailRuns> crew, Subject subject) {
    return (kind, from, to) ->
        crew.map(
            IntStream.range(from, to).boxed().toList(),
            (runs, number) -> kind.run(runs.modelOf(subject), number, runs.resources));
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
              ? query.model(requireNonNull(rows().get(wanted.group())), resources.checkCancelled())
              : new PlanModel(
                  query, wanted.group(), wanted.drawsPerWorld(), resources.memoryBytes() / 4);
    }
    return model;
  }
}
