package org.ulamdb.process;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.expression.VectorProgram;
import org.ulamdb.exec.runtime.BlockScheduler;
import org.ulamdb.exec.runtime.BlockSink;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.ResultSink;
import org.ulamdb.exec.runtime.WorldBlock;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.VgGenerator;

/**
 * A query in a process that is run by the executor's operators, with the paths as its worlds and a
 * row of inputs. It serves for what a {@link VectorProgram} cannot express: joins, aggregates, and
 * VG calls of many rows.
 */
public final class PathQuery {
  /** The range of worlds in one run, so that the gaps between few paths cost nothing. */
  private static final int SPAN = 1024;

  private final Map<Thread, Bundle> inputs = new ConcurrentHashMap<>();
  private final BlockScheduler execution;
  private final Operator root;

  /**
   * Makes a query.
   *
   * @param execution must run on the calling thread only
   * @param plan builds the operators, given the VG function that yields the inputs
   */
  public PathQuery(BlockScheduler execution, Function<VgGenerator.Factory, Operator> plan) {
    this.execution = execution;
    root = plan.apply(source -> this::yieldInputs);
  }

  List<DataType> types() {
    return root.types();
  }

  private void yieldInputs(
      long key,
      Worlds worlds,
      ColumnVector[] scalars,
      List<ParameterTable> tables,
      VgGenerator.Receiver receiver) {
    Bundle all = requireNonNull(inputs.get(Thread.currentThread()));
    if (all.worlds().hasSame(worlds)) {
      receiver.accept(0, all);
      return;
    }
    int[] positions = new int[worlds.size()];
    int count = 0;
    int next = Math.max(0, positionOf(all, worlds.get(0)));
    for (int i = 0; i < worlds.size() && next < all.size(); i++) {
      while (next < all.size() - 1 && all.worlds().get(next) < worlds.get(i)) {
        next++;
      }
      if (all.worlds().get(next) == worlds.get(i)) {
        positions[count++] = next++;
      }
    }
    if (count > 0) {
      Bundle part = new Bundle(new Worlds(), new ColumnVector[all.width()]);
      part.worlds().gather(all.worlds(), positions, count);
      for (int column = 0; column < all.width(); column++) {
        part.setColumn(column, new ColumnVector(all.column(column).type()));
        part.column(column).gather(all.column(column), positions, count);
      }
      receiver.accept(0, part);
    }
  }

  private static int positionOf(Bundle row, int world) {
    return Arrays.binarySearch(row.worlds().numbers(), 0, row.size(), world);
  }

  /** The query's rows in the worlds of the inputs. */
  List<Bundle> run(Bundle row, RandomNumberSource source) {
    List<Bundle> rows = new ArrayList<>();
    Worlds worlds = row.worlds();
    inputs.put(Thread.currentThread(), row);
    try {
      for (int from = 0, to = 0; from < worlds.size(); from = to) {
        int first = worlds.get(from);
        while (to < worlds.size() && worlds.get(to) - first < SPAN) {
          to++;
        }
        Copies copies = new Copies();
        execution.drawingFrom(source).run(root, first, worlds.get(to - 1) - first + 1, copies);
        rows.addAll(copies.rows);
      }
    } finally {
      inputs.remove(Thread.currentThread());
    }
    return rows;
  }

  /** The query as a formula, which fails for a path that has no row or several. */
  public PathFormula formula(SingleRowCheck check, RandomNumberSource source) {
    ColumnVector[] values = ColumnVector.allocate(types());
    return row -> {
      boolean[] given = new boolean[row.size()];
      for (ColumnVector value : values) {
        value.reset(row.size());
      }
      for (Bundle result : run(row, source)) {
        int[] positions = new int[result.size()];
        for (int i = 0; i < positions.length; i++) {
          positions[i] = result.size() == row.size() ? i : positionOf(row, result.worlds().get(i));
          if (given[positions[i]]) {
            throw check.severalRows(row, positions[i]);
          }
          given[positions[i]] = true;
        }
        for (int column = 0; column < values.length; column++) {
          values[column].scatter(result.column(column), positions, positions.length);
        }
      }
      for (int i = 0; i < given.length; i++) {
        if (!given[i]) {
          throw check.noRow(row, 0, i);
        }
      }
      return values;
    };
  }

  private static final class Copies implements ResultSink, BlockSink {
    private final List<Bundle> rows = new ArrayList<>();

    @Override
    public void accept(Bundle row) {
      ColumnVector[] columns = new ColumnVector[row.width()];
      Arrays.setAll(columns, i -> row.column(i).copy(row.size()));
      rows.add(new Bundle(row.worlds().copy(), columns));
    }

    @Override
    public BlockSink open(WorldBlock block) {
      return this;
    }

    @Override
    public void reset() {
      rows.clear();
    }

    @Override
    public void finish() {}
  }
}
