package org.ulamdb.exec.expression;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.BundleSubset;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.vg.InvalidParameterException;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgGenerator;

/**
 * Calls a VG function for a row, once for each group of worlds that have the same table arguments.
 * The Instantiate operator and each {@link DrawInstruction} draw through it. One thread uses it.
 */
public final class VgInvoker {
  private final BundleSubset scalars;
  private final SelectionVector positions = new SelectionVector();
  private int group;

  /** Takes the types of the rows, and their columns that are the scalar arguments. */
  public VgInvoker(List<DataType> types, List<Integer> scalarColumns) {
    scalars = new BundleSubset(types, scalarColumns);
  }

  public void invoke(
      VgGenerator generator,
      long key,
      Bundle row,
      TableArgumentGroups tables,
      VgGenerator.Receiver receiver) {
    int count = tables.divide(row);
    for (group = 0; group < count; group++) {
      List<ParameterTable> arguments = select(row, tables);
      if (arguments != null) {
        Bundle part = scalars.of(row, positions);
        generator.generate(key, part.worlds(), part.columns(), arguments, receiver);
      }
    }
  }

  /** The same with a key for each world, for a generator that takes those, and one group. */
  public void invoke(
      VgGenerator generator,
      long[] keys,
      Bundle row,
      TableArgumentGroups tables,
      VgGenerator.Receiver receiver) {
    group = 0;
    List<ParameterTable> arguments = requireNonNull(select(row, tables));
    generator.generate(
        keys, row.worlds(), scalars.of(row, positions).columns(), arguments, receiver);
  }

  /** The positions, in the row, of the worlds that are being drawn. */
  SelectionVector positions() {
    return positions;
  }

  /** After a failure, draws that group's worlds one by one to find the first that fails, if any. */
  public Optional<DrawFailure> locate(
      VgCall call, VgGenerator fresh, ColumnVector keys, Bundle row, TableArgumentGroups tables) {
    List<ParameterTable> arguments = requireNonNull(select(row, tables));
    SelectionVector single = new SelectionVector();
    for (int i = 0; i < positions.size(); i++) {
      single.selectOnly(positions.get(i));
      long key = keys.getLong(positions.get(i));
      Bundle part = scalars.of(row, single);
      try {
        fresh.generate(
            key,
            part.worlds(),
            part.columns(),
            inWorld(arguments, i),
            (identity, generated) -> CancellationPoint.poll());
      } catch (InvalidParameterException e) {
        return Optional.of(new DrawFailure(e, call, key, part.worlds().get(0)));
      }
    }
    return Optional.empty();
  }

  private static List<ParameterTable> inWorld(List<ParameterTable> tables, int position) {
    return tables.stream().map(table -> table.inWorld(position)).toList();
  }

  private @Nullable List<ParameterTable> select(Bundle row, TableArgumentGroups tables) {
    positions.selectAll(row.size());
    return tables.select(row, group, positions);
  }
}
