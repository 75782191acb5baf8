package org.ulamdb.rare.splitting;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.lineage.CTableRow;
import org.ulamdb.rare.tail.TailQuery;
import org.ulamdb.rare.tail.TailStratum;

/**
 * Builds the {@link ScoreModel} of each of a query's groups, and does independent splitting runs on
 * it as the tasks of a cluster.
 */
public final class SplittingRuns {
  private final TailQuery query;
  private final SamplerResources resources;
  private @Nullable Map<GroupKey, CTableRow> rows;
  private final Map<GroupKey, FailureModes> modes = new HashMap<>();
  private @Nullable Subject subject;
  private @Nullable ScoreModel model;

  /**
   * A group, and how it is modelled.
   *
   * @param drawsPerWorld of the query, if that is run again for each move; 0 for the lineage
   * @param mode the one of its {@link FailureModes} that is the score
   */
  public record Subject(GroupKey group, long drawsPerWorld, int mode) implements Serializable {
    public Subject(GroupKey group, long drawsPerWorld) {
      this(group, drawsPerWorld, FailureModes.WHOLE);
    }
  }

  /** A series of independent runs, which differ only in their numbers. */
  @FunctionalInterface
  public interface RunSeries extends Serializable {
    TailStratum run(ScoreModel model, int number, SamplerResources resources);
  }

  /** Does the runs of a series on a cluster, from one number up to another. */
  @FunctionalInterface
  public interface RemoteRunner {
    List<TailStratum> run(RunSeries series, int from, int to);
  }

  public SplittingRuns(TailQuery query, SamplerResources resources) {
    this.query = query;
    this.resources = resources;
  }

  /** Does one run of a series, as a task of a cluster. */
  public TailStratum run(RunSeries series, Subject wanted, int number) {
    return series.run(modelOf(wanted), number, resources);
  }

  /** The groups of the query's lineage, which throws if it has none. */
  public Map<GroupKey, CTableRow> rows() {
    if (rows == null) {
      rows = query.rowsByGroup();
    }
    return rows;
  }

  public ScoreModel modelOf(Subject wanted) {
    if (model == null || !wanted.equals(subject)) {
      model = null;
      subject = wanted;
      model =
          wanted.drawsPerWorld() == 0
              ? lineageModel(wanted)
              : new RerunScoreModel(
                  query, wanted.group(), wanted.drawsPerWorld(), resources.memoryBytes() / 4);
    }
    return model;
  }

  /** The modes of a group's lineage. */
  public FailureModes modesOf(GroupKey group) {
    return modes.computeIfAbsent(
        group,
        unused ->
            FailureModes.of(
                requireNonNull(rows().get(group)).value(query.measureColumn()),
                query.domain().upper()));
  }

  private ScoreModel lineageModel(Subject wanted) {
    CTableRow row = requireNonNull(rows().get(wanted.group()));
    return modesOf(wanted.group())
        .model(
            wanted.mode(), row.condition(), row.values().subList(0, query.shown().fields().size()));
  }
}
