package org.ulamdb.cluster;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.bundle.RowBufferPool;
import org.ulamdb.exec.UnionAllOperator;
import org.ulamdb.exec.aggregate.KnownGroups;
import org.ulamdb.exec.expression.DrawFailure;
import org.ulamdb.exec.runtime.BlockScheduler;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.RecordedWorlds;
import org.ulamdb.exec.runtime.WorldBlock;
import org.ulamdb.exec.runtime.WorldRange;
import org.ulamdb.files.parquet.ParquetBytes;
import org.ulamdb.files.parquet.ParquetMirrors;
import org.ulamdb.files.parquet.ParquetSlices;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.plan.physical.StoreQuery;
import org.ulamdb.random.Sampling;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Read;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.store.RowSource;
import org.ulamdb.store.RowSubset;
import org.ulamdb.store.StoreSql;

/**
 * The executor's side of {@link RemoteWorlds}: runs a plan, or a stage of a partitioned aggregate,
 * in some worlds.
 */
final class WorldTasks {
  /** A task may hold this part of its memory as output, which is copied when it is sent. */
  private static final int OUTPUT_PART = 8;

  private final StatementRun run;
  private final BlockScheduler execution;
  private final RelNode query;
  private final List<PartitionedAggregate> cuts;
  private final Function<StoreQuery, RowBuffer> broadcast;
  private final Map<RelNode, RelNode> tables = new HashMap<>();
  private final KnownGroups groups = new KnownGroups();
  private @Nullable Operator whole;

  /** A cut, by the places of its aggregate and its read among the {@link #nodes} of the plan. */
  record CutAt(int aggregate, int read, ParquetSlices rows) implements Serializable {}

  private record Places(List<CutAt> all) implements Serializable {}

  /** The rows of a cut's read from one number up to another. */
  record Slice(int cut, long from, long to) implements Serializable {}

  /** A cut's first stage for some rows and worlds. */
  record Part(int cut, RecordedWorlds rows, SliceNulls nulls) implements Serializable {}

  /**
   * The query's rows in some worlds, the groups met, and the size of any parts that were merged.
   */
  record Output(RecordedWorlds rows, KnownGroups groups, long shuffledBytes, SliceNulls nulls)
      implements Serializable {}

  /** A failed draw, with the slice in which the driver can find its row. */
  static final class FailedSlice extends UlamException {
    private static final long serialVersionUID = 1;
    final DrawFailure failure;
    final Slice slice;

    FailedSlice(DrawFailure failure, Slice slice) {
      super(failure.kind(), failure.getMessage());
      this.failure = failure;
      this.slice = slice;
    }
  }

  WorldTasks(TaskPlan replica, Sampling sampling) {
    run = replica.run();
    execution = run.execution.drawingFrom(sampling.source());
    query = replica.estimation().queries().get(0);
    broadcast = run.storeQueries();
    List<RelNode> nodes = nodes(query);
    cuts =
        placesOf(run, query, List.of()).stream()
            .map(
                at ->
                    new PartitionedAggregate(
                        (LogicalAggregate) nodes.get(at.aggregate()),
                        (Read) nodes.get(at.read()),
                        at.rows(),
                        List.of()))
            .toList();
  }

  /** On the driver, puts a plan's cuts in the cargo. In a task, finds them there. */
  static List<CutAt> placesOf(StatementRun run, RelNode query, List<PartitionedAggregate> cuts) {
    List<RelNode> nodes = nodes(query);
    List<CutAt> places =
        cuts.stream()
            .map(
                cut ->
                    new CutAt(
                        nodes.indexOf(cut.aggregate()), nodes.indexOf(cut.read()), cut.rows()))
            .toList();
    return run.cargo.get("cuts", Places.class, () -> new Places(places)).all();
  }

  /** A plan's nodes, each before its inputs. */
  static List<RelNode> nodes(RelNode plan) {
    List<RelNode> nodes = new ArrayList<>(List.of(plan));
    PartitionedAggregate.inputs(plan).forEach(input -> nodes.addAll(nodes(input)));
    return nodes;
  }

  /** Runs the whole plan in some worlds. */
  Output run(WorldRange worlds, KnownGroups known, long bytes) {
    if (whole == null) {
      whole = run.builder(broadcast).filling(groups).build(query);
    }
    return output(whole, worlds, known, bytes, List.of());
  }

  /**
   * Runs a cut's first stage over some slices, and returns a part for each range of worlds.
   *
   * @param share of the usual output, at which the merges can hold the parts of all tasks
   */
  List<Part> first(List<Slice> slices, List<WorldRange> ranges, double share) {
    int cut = slices.get(0).cut();
    TwoStageAggregate stages = new TwoStageAggregate(cuts.get(cut).aggregate());
    int first = ranges.get(0).first();
    WorldRange all = new WorldRange(first, ranges.get(ranges.size() - 1).end() - first);
    try (ParquetMirrors mirrors = new ParquetMirrors(run.store);
        Slices input = new Slices(stages.input(), slices, mirrors)) {
      RecordedWorlds rows =
          record(stages.first(input), all, (long) (share * (double) outputBytes()));
      return ranges.stream().map(range -> new Part(cut, rows.within(range), input.nulls)).toList();
    }
  }

  /** Merges the parts for some worlds, and runs the rest of the plan. */
  Output second(WorldRange worlds, List<Part> parts, KnownGroups known, long bytes) {
    Map<RelNode, Operator> merged = new HashMap<>();
    for (int i = 0; i < cuts.size(); i++) {
      int cut = i;
      List<Operator> own =
          parts.stream().filter(part -> part.cut() == cut).<Operator>map(Part::rows).toList();
      LogicalAggregate aggregate = cuts.get(cut).aggregate();
      merged.put(aggregate, new TwoStageAggregate(aggregate).second(new UnionAllOperator(own)));
    }
    Operator rest = run.builder(broadcast).filling(groups).given(merged).build(query);
    return output(rest, worlds, known, bytes, parts);
  }

  private Output output(
      Operator plan, WorldRange worlds, KnownGroups known, long bytes, List<Part> parts) {
    groups.startFrom(known);
    RecordedWorlds rows = record(plan, worlds, bytes);
    SliceNulls nulls = new SliceNulls();
    parts.forEach(part -> nulls.addAll(part.nulls()));
    return new Output(
        rows, groups.copy(), parts.stream().mapToLong(part -> part.rows().bytes()).sum(), nulls);
  }

  private long outputBytes() {
    return run.options.memoryBytes() / OUTPUT_PART;
  }

  private RecordedWorlds record(Operator plan, WorldRange worlds, long bytes) {
    return RecordedWorlds.of(plan, worlds, execution, Math.min(bytes, outputBytes()));
  }

  /** The table that the driver has sent for a part of an ordinary plan. */
  private RelNode table(RelNode part) {
    return tables.computeIfAbsent(
        part,
        key -> {
          String name = ParquetBytes.unpack(run.store, List.of(parcel(run, part)));
          List<String> columns =
              Rels.range(0, Rels.width(part)).stream()
                  .map(i -> StoreSql.cast(StoreSql.column(i), Rels.types(part).get(i)))
                  .toList();
          RowSource rows = new RowSubset(name, Rels.fields(part), List.of(), columns, name);
          return new Read(part.getCluster(), rows, false);
        });
  }

  static ParquetBytes parcel(StatementRun run, RelNode part) {
    return run.cargo.get(
        part,
        ParquetBytes.class,
        () -> ParquetBytes.of(run.store, run.toSql(part), run.freeBytes() / 4));
  }

  /**
   * A plan's rows for each slice in turn. Only one slice is in memory, so each block reads anew.
   */
  private final class Slices implements Operator, AutoCloseable {
    private final RelNode plan;
    private final List<Slice> slices;
    private final ParquetMirrors mirrors;
    private final SliceNulls nulls = new SliceNulls();
    private @Nullable Operator loaded;
    private @Nullable RowBufferPool space;

    Slices(RelNode plan, List<Slice> slices, ParquetMirrors mirrors) {
      this.mirrors = mirrors;
      this.plan = plan;
      this.slices = slices;
    }

    @Override
    public List<DataType> types() {
      return Rels.types(plan);
    }

    @Override
    public void run(WorldBlock block, Consumer<Bundle> consumer) {
      for (Slice slice : slices) {
        if (loaded == null || slices.size() > 1) {
          close();
          loaded = operators(slice);
        }
        try {
          loaded.run(block, consumer);
        } catch (DrawFailure failure) {
          throw new FailedSlice(failure, slice);
        }
      }
    }

    private Operator operators(Slice slice) {
      PartitionedAggregate cut = cuts.get(slice.cut());
      RowSource rows = cut.rows().slice(slice.from(), slice.to(), run.store, mirrors::local);
      RowBufferPool own = new RowBufferPool(run.options.memoryBytes() / 2, new AtomicLong());
      space = own;
      Function<StoreQuery, RowBuffer> ordinary =
          part -> {
            if (!PartitionedAggregate.contains(part, cut.read())) {
              return broadcast.apply(part);
            }
            RelNode sliced =
                PartitionedAggregate.sliced(part.query(), cut.read(), rows, WorldTasks.this::table);
            RowBuffer drained = run.store.drain(run.toSql(sliced), Rels.types(part), own);
            nulls.add(nodes(query).indexOf(part), drained.columnsWithNulls());
            return drained;
          };
      return run.builder(ordinary).build(plan);
    }

    @Override
    public void close() {
      loaded = null;
      if (space != null) {
        space.close();
        space = null;
      }
    }
  }
}
