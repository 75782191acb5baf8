package org.ulamdb.aggregate;

import java.util.Arrays;
import java.util.List;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;

/**
 * Two-phase aggregation for a function whose results do not merge, such as a variance. The partial
 * call gives its state as an array, and the final call merges such arrays and gives the result.
 */
public final class PartialStates {
  private PartialStates() {}

  /** Whether a call's state is a few doubles. */
  public static boolean canExport(ResolvedAggregate call) {
    return call.accumulator().apply(new MemoryAccount(bytes -> {}))
        instanceof DoubleStateAccumulator;
  }

  public static ResolvedAggregate exporting(ResolvedAggregate call) {
    return new ResolvedAggregate(
        call.parameters(),
        DataType.ARRAY,
        call.sqlName(),
        false,
        memory -> new Exporter(call, memory));
  }

  public static ResolvedAggregate merging(ResolvedAggregate call) {
    return new ResolvedAggregate(
        List.of(DataType.ARRAY),
        call.result(),
        call.sqlName(),
        false,
        memory -> new Merger(call, memory));
  }

  private abstract static class Stage extends Accumulator {
    final DoubleStateAccumulator whole;

    Stage(ResolvedAggregate call, MemoryAccount memory) {
      whole = (DoubleStateAccumulator) call.accumulator().apply(memory);
    }

    @Override
    public final void grow(int slots) {
      whole.grow(slots);
    }

    @Override
    public final void clear(int slot) {
      whole.clear(slot);
    }
  }

  private static final class Exporter extends Stage {
    Exporter(ResolvedAggregate call, MemoryAccount memory) {
      super(call, memory);
    }

    @Override
    void update(int slot, ColumnVector[] arguments, int position) {
      whole.update(slot, arguments, position);
    }

    @Override
    public void finish(int slot, ColumnVector result, int position) {
      int start = slot * whole.width;
      if (whole.states[start] == 0) {
        result.setNull(position);
      } else {
        result.objects()[position] =
            Arrays.stream(whole.states, start, start + whole.width).boxed().toList();
      }
    }
  }

  private static final class Merger extends Stage {
    private final double[] part;

    Merger(ResolvedAggregate call, MemoryAccount memory) {
      super(call, memory);
      part = new double[whole.width];
    }

    @Override
    void update(int slot, ColumnVector[] arguments, int position) {
      List<?> state = (List<?>) arguments[0].getObject(position);
      for (int i = 0; i < part.length; i++) {
        part[i] = (Double) state.get(i);
      }
      whole.include(slot, part);
    }

    @Override
    public void finish(int slot, ColumnVector result, int position) {
      whole.finish(slot, result, position);
    }
  }
}
