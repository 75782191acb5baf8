package org.ulamdb.cluster;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.cluster.WorldTasks.Output;
import org.ulamdb.cluster.WorldTasks.Slice;
import org.ulamdb.estimate.MessageNumbers;
import org.ulamdb.exec.ScanOperator;
import org.ulamdb.exec.aggregate.KnownGroups;
import org.ulamdb.exec.expression.DrawFailure;
import org.ulamdb.exec.runtime.BlockScheduler;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.RecordedWorlds;
import org.ulamdb.exec.runtime.WorldBlock;
import org.ulamdb.exec.runtime.WorldRange;
import org.ulamdb.plan.FailedRows;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.plan.physical.OperatorBuilder;
import org.ulamdb.plan.physical.StoreQuery;
import org.ulamdb.random.Sampling;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Estimation;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.store.RowSource;

/**
 * The rows of a bundle plan, as a cluster computes them. The worlds of a run come in waves that are
 * as large as memory allows, and so as a rule in one. It must run on its own {@link #execution}.
 */
public final class RemoteWorlds implements Operator {
  private static final long MOST_BYTES_PER_WAVE = 512 << 20;

  /** A task with fewer worlds than a block would spend its time on starting rows. */
  private static final int WORLDS_PER_TASK = 1024;

  /** A shuffle has a block for each share and each merge, and millions of blocks are slow. */
  private static final int MANY_SHARES = 1024;

  private static final int MOST_MERGES = 512;

  public final BlockScheduler execution;
  private final StatementRun run;
  private final ClusterDispatcher delegation;
  private final Estimation estimation;
  private final RelNode query;
  private final List<PartitionedAggregate> cuts;
  private final KnownGroups groups;
  private @Nullable WorkerPool<WorldTasks> crew;
  private Sampling sampling = Sampling.PLAIN;
  private WorldRange wanted = new WorldRange(0, 0);
  private WorldRange wave = wanted;
  private @Nullable RecordedWorlds rows;
  private int groupsInWave;
  private int mostWorlds = Integer.MAX_VALUE;
  private long tasks;
  private long shuffledBytes;
  private long gatheredBytes;

  /**
   * The rows of an estimation's one bundle plan, if that is to be split.
   *
   * @param ordinary reads the plan's ordinary parts
   */
  public static Optional<RemoteWorlds> of(
      StatementRun run,
      Estimation estimation,
      Function<StoreQuery, RowBuffer> ordinary,
      KnownGroups groups) {
    return ClusterDispatcher.of(run, estimation)
        .map(delegation -> new RemoteWorlds(run, delegation, estimation, ordinary, groups))
        .filter(worlds -> worlds.delegation.canSend(estimation));
  }

  private RemoteWorlds(
      StatementRun run,
      ClusterDispatcher delegation,
      Estimation estimation,
      Function<StoreQuery, RowBuffer> ordinary,
      KnownGroups groups) {
    this.run = run;
    this.groups = groups;
    this.delegation = delegation;
    this.estimation = estimation;
    query = estimation.queries().get(0);
    cuts = delegation.placement(estimation).cuts();
    execution = new BlockScheduler(1, () -> run.freeBytes() / 4);
    execution.announceTo(
        worlds -> {
          wanted = worlds;
          // A wave can be played again, unless it may lack a group.
          rows = groupsInWave == groups.size() ? rows : null;
        });
    loadCargo(ordinary);
  }

  /** Has the tasks stratify their worlds. It must be said before the first run. */
  public RemoteWorlds sampledBy(Sampling chosen) {
    sampling = chosen;
    return this;
  }

  /** Builds the operators as the tasks will, and so reads all that they need, but no slice. */
  private void loadCargo(Function<StoreQuery, RowBuffer> ordinary) {
    WorldTasks.placesOf(run, query, cuts);
    Map<RelNode, Operator> merged = new HashMap<>();
    for (PartitionedAggregate cut : cuts) {
      cut.keyChecks()
          .forEach(
              check -> run.store.queryText("SELECT count(*) FROM (" + run.toSql(check) + ")", 1));
      Function<StoreQuery, RowBuffer> unsliced =
          part -> {
            if (!PartitionedAggregate.contains(part, cut.read())) {
              return ordinary.apply(part);
            }
            PartitionedAggregate.sliced(part.query(), cut.read(), cut.read().source(), this::send);
            return new RowBuffer(Rels.types(part));
          };
      run.builder(unsliced).build(cut.aggregate().getInput());
      merged.put(cut.aggregate(), new ScanOperator(new RowBuffer(Rels.types(cut.aggregate()))));
    }
    run.builder(ordinary).given(merged).build(query);
  }

  private RelNode send(RelNode table) {
    WorldTasks.parcel(run, table);
    return table;
  }

  @Override
  public List<DataType> types() {
    return Rels.types(query);
  }

  @Override
  public void run(WorldBlock block, Consumer<Bundle> consumer) {
    int end = block.first() + block.size();
    for (int next = block.first(); next < end; next = wave.end()) {
      if (rows == null || next < wave.first() || next >= wave.end()) {
        rows = null;
        rows = fetchFrom(next);
      }
      rows.play(block, new WorldRange(next, Math.min(end, wave.end()) - next), consumer);
    }
  }

  /** Whether tasks share out the rows, which may then be too many for this process. */
  public boolean isSplitByData() {
    return !cuts.isEmpty();
  }

  /** What the cluster has done, for EXPLAIN ANALYZE. */
  public String note() {
    return String.format(
        Locale.ROOT,
        "; %s, %,d bytes shuffled, %,d gathered",
        MessageNumbers.count(tasks, "task"),
        shuffledBytes,
        gatheredBytes);
  }

  private RecordedWorlds fetchFrom(int first) {
    while (true) {
      wave = new WorldRange(first, Math.min(mostWorlds, wanted.end() - first));
      try {
        groupsInWave = groups.size();
        List<Output> outputs = fetchWave();
        for (Output output : outputs) {
          groups.absorb(output.groups());
          output.nulls().tell(run, query);
          shuffledBytes += output.shuffledBytes();
        }
        RecordedWorlds fetched = RecordedWorlds.join(outputs.stream().map(Output::rows).toList());
        gatheredBytes += fetched.bytes();
        return fetched;
      } catch (RecordedWorlds.TooLarge tooLarge) {
        if (wave.count() == 1) {
          throw tooLarge;
        }
        mostWorlds = (int) Math.max(1, wave.count() / tooLarge.excess() / 2);
      } catch (WorldTasks.FailedSlice failed) {
        throw withRow(failed.failure, failed.slice);
      }
    }
  }

  private List<Output> fetchWave() {
    if (crew == null) {
      Sampling sent = sampling;
      crew = delegation.crew(estimation, this::progress, plan -> new WorldTasks(plan, sent));
    }
    int slots = crew.slots();
    int rounds =
        Math.max(1, Math.min(WorkerPool.TASKS_PER_SLOT, wave.count() / slots / WORLDS_PER_TASK));
    List<WorldRange> ranges =
        wave.cutInto(cuts.isEmpty() ? slots * rounds : Math.min(MOST_MERGES, slots * rounds));
    long bytes = Math.min(MOST_BYTES_PER_WAVE, run.freeBytes() / 8) / ranges.size();
    tasks += ranges.size();
    if (cuts.isEmpty()) {
      return byWorlds(crew, ranges, groups.copy(), bytes);
    }
    List<List<Slice>> shares =
        shares(Math.max(slots, Math.min(MANY_SHARES, slots * WorkerPool.TASKS_PER_SLOT)));
    tasks += shares.size();
    return byData(crew, shares, ranges, groups.copy(), bytes);
  }

  private void progress(double share) {
    run.setProgress((wave.first() - wanted.first() + share * wave.count()) / wanted.count());
  }

  /** For each cut, the slices of so many tasks. */
  private List<List<Slice>> shares(int count) {
    List<List<Slice>> shares = new ArrayList<>();
    for (int cut = 0; cut < cuts.size(); cut++) {
      long size = cuts.get(cut).rows().size();
      long parts = Math.min(count, size);
      for (long part = 0; part < parts; part++) {
        List<Slice> slices = new ArrayList<>();
        long end = (part + 1) * size / parts;
        int step = delegation.cluster.sliceRows();
        for (long from = part * size / parts; from < end; from += step) {
          slices.add(new Slice(cut, from, Math.min(end, from + step)));
        }
        shares.add(slices);
      }
    }
    return shares;
  }

  private static List<Output> byWorlds(
      WorkerPool<WorldTasks> crew, List<WorldRange> ranges, KnownGroups known, long bytes) {
    return crew.map(ranges, (state, range) -> state.run(range, known, bytes));
  }

  private static List<Output> byData(
      WorkerPool<WorldTasks> crew,
      List<List<Slice>> shares,
      List<WorldRange> ranges,
      KnownGroups known,
      long bytes) {
    double share = Math.min(1, 2.0 * ranges.size() / shares.size());
    return crew.<List<Slice>, WorldRange, WorldTasks.Part, Output>shuffle(
        shares,
        (state, slices) -> state.first(slices, ranges, share),
        ranges,
        (state, range, parts) -> state.second(range, parts, known, bytes));
  }

  /** Looks for the row in its slice, since all the rows may not fit here. */
  private UlamException withRow(DrawFailure failure, Slice slice) {
    PartitionedAggregate cut = cuts.get(slice.cut());
    RowSource some = cut.rows().slice(slice.from(), slice.to(), run.store);
    OperatorBuilder builder =
        run.builder(
            part ->
                run.drain(
                    PartitionedAggregate.sliced(part.query(), cut.read(), some, table -> table)));
    UlamException described =
        FailedRows.describe(
            failure, query, builder::build, run.execution.drawingFrom(sampling.source()));
    return new UlamException(described.kind(), described.getMessage(), null, failure);
  }
}
