package org.ulamdb.rare.stress;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.estimate.Measures;
import org.ulamdb.exec.runtime.BlockScheduler;
import org.ulamdb.exec.runtime.BlockSink;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.ResultSink;
import org.ulamdb.exec.runtime.WorldBlock;
import org.ulamdb.lineage.CTable;
import org.ulamdb.lineage.CTableRow;
import org.ulamdb.lineage.NoLineageException;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Terms;
import org.ulamdb.random.Tape;
import org.ulamdb.rare.splitting.RerunScoreModel;
import org.ulamdb.rare.splitting.ScoreModel;
import org.ulamdb.rare.tail.TailDomain;
import org.ulamdb.rare.tail.TailQuery;
import org.ulamdb.spi.UlamException;

/** A query as a {@link StressedModel}. It runs on the calling thread. */
public final class StressedQuery implements StressedModel {
  /**
   * Extreme counts may give very many rows. A run is given up at this many times its usual work.
   */
  private static final int RUNAWAY = 50;

  private static final int LEAST_ALLOWED_DRAWS = 1 << 20;

  private static final int COUNTED_WORLDS = 32;

  private final Operator query;
  private final CTable table;
  private final ColumnLayout layout;
  private final long drawsPerWorld;
  private final long groups;
  private final long memoryBytes;
  private final Supplier<Map<GroupKey, CTableRow>> rows = Suppliers.memoize(this::deriveRows);

  /**
   * Makes a model.
   *
   * @param query must not tell any other run of the groups that it meets
   * @param drawsPerWorld NaN if they have not been counted
   */
  public StressedQuery(
      Operator query,
      CTable table,
      ColumnLayout layout,
      double drawsPerWorld,
      long groups,
      long memoryBytes) {
    this.query = query;
    this.table = table;
    this.layout = layout;
    this.groups = groups;
    this.memoryBytes = memoryBytes;
    // Rounded, it is the same from whichever worlds it was counted.
    this.drawsPerWorld =
        Long.highestOneBit(
            Math.round(
                Math.sqrt(2) * (Double.isNaN(drawsPerWorld) ? countDraws() : drawsPerWorld)));
  }

  private double countDraws() {
    WorldBlock block = requireNonNull(plainWorlds().block);
    return (double) block.draws() / block.size();
  }

  /** The groups that a few plain worlds have. */
  public Set<GroupKey> usualGroups() {
    return plainWorlds().byGroup.keySet();
  }

  private Values plainWorlds() {
    Values values = new Values(COUNTED_WORLDS);
    new BlockScheduler(1, memoryBytes).run(query, 0, COUNTED_WORLDS, values);
    return values;
  }

  @Override
  public long size() {
    return Math.max(1, Math.max(drawsPerWorld, query.scannedRows()));
  }

  @Override
  public long results() {
    return groups * layout.measures().size();
  }

  @Override
  public Map<GroupKey, double[][]> run(Tape tape, int worlds) {
    Values values = new Values(worlds);
    CancellationPoint.run(
        values::requireUsualWork,
        () -> new BlockScheduler(1, memoryBytes).drawingFrom(tape).run(query, 0, worlds, values));
    return values.byGroup;
  }

  @Override
  public Optional<Term> lineage(GroupKey group, int measure) {
    return Optional.ofNullable(rows.get().get(group))
        .map(
            row ->
                Terms.where(
                    row.condition(), Terms.toDouble(row.value(layout.measures().get(measure)))));
  }

  private Map<GroupKey, CTableRow> deriveRows() {
    try {
      return TailQuery.rowsByGroup(table, layout);
    } catch (NoLineageException e) {
      return Map.of();
    }
  }

  @Override
  public Optional<ScoreModel> rerun(GroupKey group, int measure, boolean upper) {
    int column = layout.measures().get(measure);
    TailQuery tail =
        new TailQuery(
            query,
            table,
            layout,
            new ColumnLayout(layout.fields().subList(0, column + 1), List.of(), List.of()),
            column,
            TailDomain.beyond(upper, 0));
    return Optional.of(new RerunScoreModel(tail, group, size(), memoryBytes));
  }

  private final class Values implements ResultSink, BlockSink {
    private final Map<GroupKey, double[][]> byGroup = new HashMap<>();
    private final int worlds;
    private @Nullable WorldBlock block;

    Values(int worlds) {
      this.worlds = worlds;
    }

    void requireUsualWork() {
      if (block != null
          && block.draws() > LEAST_ALLOWED_DRAWS + RUNAWAY * drawsPerWorld * block.size()) {
        throw new UlamException(UlamException.Kind.RESOURCE, "Stressed worlds have too many rows.");
      }
    }

    @Override
    public BlockSink open(WorldBlock opened) {
      block = opened;
      return this;
    }

    @Override
    public void accept(Bundle row) {
      GroupKey key = GroupKey.of(row, layout);
      // Keys that only stressed worlds have may be without number.
      double[][] values =
          byGroup.size() > RUNAWAY * groups
              ? byGroup.get(key)
              : byGroup.computeIfAbsent(key, this::blank);
      for (int measure = 0; values != null && measure < values.length; measure++) {
        ColumnVector column = row.column(layout.measures().get(measure));
        for (int i = 0; i < row.size(); i++) {
          values[measure][row.worlds().get(i)] = Measures.toDouble(column, i);
        }
      }
    }

    private double[][] blank(GroupKey key) {
      double[][] values = new double[layout.measures().size()][worlds];
      for (double[] ofMeasure : values) {
        Arrays.fill(ofMeasure, Double.NaN);
      }
      return values;
    }

    @Override
    public void reset() {
      byGroup.clear();
    }

    @Override
    public void finish() {}
  }
}
