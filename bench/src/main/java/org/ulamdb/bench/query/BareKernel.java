package org.ulamdb.bench.query;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.VgFunction;
import org.ulamdb.vg.VgGenerator;
import org.ulamdb.vg.library.VgLibrary;

/** A family's sum with no SQL and no executor: its generator draws each row, and a loop adds it. */
final class BareKernel {
  private static final int BLOCK_WORLDS = 1000;

  private final double[][] columns;
  private final ColumnVector[] scalars;
  private final VgGenerator generator;
  private final double[] doubleSums = new double[BLOCK_WORLDS];
  private final long[] longSums = new long[BLOCK_WORLDS];

  BareKernel(SumModel model, Map<String, double[]> input) {
    columns = input.values().toArray(double[][]::new);
    boolean takesTable = model == SumModel.CHOICE;
    scalars =
        ColumnVector.allocate(
            Collections.nCopies(takesTable ? 0 : columns.length, DataType.DOUBLE));
    List<ColumnSchema> outcomes =
        List.of(
            new ColumnSchema("value", DataType.DOUBLE),
            new ColumnSchema("weight", DataType.DOUBLE));
    generator =
        VgLibrary.standard()
            .find(model.label)
            .orElseThrow()
            .bind(
                Collections.nCopies(scalars.length, new VgFunction.Scalar(null, DataType.DOUBLE)),
                takesTable ? List.of(outcomes) : List.of())
            .generator()
            .create(RandomNumberSource.KEYED_HASH);
  }

  Moments run(int worlds) {
    List<List<ParameterTable>> tables =
        IntStream.range(0, columns[0].length).mapToObj(this::tablesOf).toList();
    VgGenerator.Receiver receiver = (identity, row) -> add(row.column(0), row.size());
    double[] totals = new double[worlds];
    for (int first = 0; first < worlds; first += BLOCK_WORLDS) {
      Worlds block = Worlds.range(first, Math.min(BLOCK_WORLDS, worlds - first));
      Arrays.fill(doubleSums, 0);
      Arrays.fill(longSums, 0);
      for (int row = 0; row < tables.size(); row++) {
        for (int i = 0; i < scalars.length; i++) {
          scalars[i].resetConstant().doubles()[0] = columns[i][row];
        }
        generator.generate(StreamKeys.combine(1, row), block, scalars, tables.get(row), receiver);
      }
      for (int i = 0; i < block.size(); i++) {
        totals[first + i] = doubleSums[i] + (double) longSums[i];
      }
    }
    return Moments.of(totals);
  }

  private List<ParameterTable> tablesOf(int row) {
    if (scalars.length > 0) {
      return List.of();
    }
    ColumnVector values = new ColumnVector(DataType.DOUBLE).reset(SumModel.OUTCOMES);
    ColumnVector weights = new ColumnVector(DataType.DOUBLE).reset(SumModel.OUTCOMES);
    for (int i = 0; i < SumModel.OUTCOMES; i++) {
      values.doubles()[i] = columns[2 * i][row];
      weights.doubles()[i] = columns[2 * i + 1][row];
    }
    return List.of(new ParameterTable(List.of(values, weights), SumModel.OUTCOMES));
  }

  private void add(ColumnVector values, int count) {
    if (values.type().isInteger()) {
      long[] longs = values.longs();
      for (int i = 0; i < count; i++) {
        longSums[i] += longs[i];
      }
    } else {
      double[] doubles = values.doubles();
      for (int i = 0; i < count; i++) {
        doubleSums[i] += doubles[i];
      }
    }
  }
}
