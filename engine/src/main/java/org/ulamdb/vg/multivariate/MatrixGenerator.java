package org.ulamdb.vg.multivariate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.VgGenerator;

/**
 * The base of the generators that mix normal numbers by a matrix, their last table. Where the
 * matrix differs by world, the worlds' matrices are factored side by side. Worlds for which that
 * fails, and all if the options differ, are drawn alone and put into the block.
 */
abstract class MatrixGenerator implements VgGenerator {
  /** Factors side by side take memory for each world and pair of ids. */
  private static final int MAX_VARYING_IDS = 64;

  final MatrixOptions options;
  final StreamBlock streams;
  final CorrelatedNormals normals;
  final MatrixRepair.Reporter repairs;
  final Bundle row;
  private final VaryingCholeskyFactor factors = new VaryingCholeskyFactor();
  private ColumnVector[] values = {};

  MatrixGenerator(
      MatrixOptions options,
      DataType id,
      RandomNumberSource source,
      MatrixRepair.Reporter repairs) {
    this.options = options;
    this.repairs = repairs;
    streams = new StreamBlock(source);
    normals = new CorrelatedNormals(source);
    row = ComponentIds.newRow(id, DataType.DOUBLE);
  }

  /** The entry of an id with itself, if the matrix lacks it. */
  abstract double absentDiagonal();

  abstract ComponentIds ids(List<ParameterTable> tables);

  /** Emits {@link #row} for each id in order, given a matrix that is the same in all worlds. */
  abstract void drawAlike(
      long key,
      Worlds worlds,
      MatrixOptions.Values chosen,
      List<ParameterTable> tables,
      Receiver receiver);

  /**
   * Turns each world's entries into correlations, in place. The diagonal is then the caller's own,
   * and is NaN in a world where anything is amiss.
   */
  abstract void toCorrelations(double[][][] triangle, MatrixOptions.Values chosen, int count);

  /** Turns each id's correlated standard normal numbers into its values. */
  abstract void finish(
      long key,
      Worlds worlds,
      MatrixOptions.Values chosen,
      List<ParameterTable> tables,
      double[][][] triangle,
      ColumnVector[] mixed);

  @Override
  public final boolean accepts(List<ParameterTable> tables) {
    return tables.stream().allMatch(ParameterTable::variesOnlyInLastColumn);
  }

  @Override
  public final void generate(
      long key,
      Worlds worlds,
      ColumnVector[] scalars,
      List<ParameterTable> tables,
      Receiver receiver) {
    ParameterTable pairs = tables.get(tables.size() - 1);
    int count = worlds.size();
    row.setWorlds(worlds);
    boolean sameOptions = count == 1 || ColumnVector.allConstant(scalars);
    MatrixOptions.Values chosen = options.read(scalars);
    if (sameOptions && chosen == null) {
      ids(tables).emitNulls(row, receiver);
      return;
    }
    if (sameOptions && chosen != null && !pairs.varies()) {
      drawAlike(key, worlds, chosen, tables, receiver);
      return;
    }
    ComponentIds ids = ids(tables);
    if (values.length != ids.size()) {
      values = ColumnVector.allocate(Collections.nCopies(ids.size(), DataType.DOUBLE));
    }
    Arrays.stream(values).forEach(column -> column.reset(count));
    BitSet alone = new BitSet();
    if (sameOptions && chosen != null && ids.size() <= MAX_VARYING_IDS) {
      double[][][] triangle = factors.read(ids, pairs, absentDiagonal(), count, alone);
      toCorrelations(triangle, chosen, count);
      factors.factor(alone);
      factors.mix(ids, key, worlds, streams, values);
      finish(key, worlds, chosen, tables, triangle, values);
    } else {
      alone.set(0, count);
    }
    alone.stream().forEach(position -> drawAlone(key, worlds, position, scalars, tables));
    row.setWorlds(worlds);
    for (int id = 0; id < ids.size(); id++) {
      row.column(1).reset(count).setRange(0, values[id], 0, count);
      ids.emit(id, row, receiver);
    }
  }

  private void drawAlone(
      long key, Worlds worlds, int position, ColumnVector[] scalars, List<ParameterTable> tables) {
    CancellationPoint.poll();
    ColumnVector[] own = ColumnVector.allocate(options.types());
    for (int i = 0; i < own.length; i++) {
      own[i].setConstant(scalars[i], position);
    }
    Iterator<ColumnVector> next = Arrays.asList(values).iterator();
    generate(
        key,
        Worlds.range(worlds.get(position), 1),
        own,
        tables.stream().map(table -> table.inWorld(position)).toList(),
        (identity, drawn) -> next.next().set(position, drawn.column(1), 0));
  }
}
