package org.ulamdb.exec.lookup;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.exec.expression.LazyBranch;
import org.ulamdb.exec.expression.VectorProgram;

/** Computes a probing row's side of a {@link LookupCondition}, on one thread. */
final class ProbeValues {
  private final LazyBranch[] parts;
  private final ColumnVector[] keys;

  /** Compiles a condition's values once for all threads. */
  static Supplier<ProbeValues> factory(LookupCondition condition) {
    List<VectorProgram> programs =
        Stream.concat(
                condition.equalities().stream().map(LookupCondition.Equality::value),
                condition.bounds().stream().map(LookupCondition.Bound::value))
            .map(value -> VectorProgram.of(List.of(value)))
            .toList();
    return () -> new ProbeValues(programs, condition.equalities().size());
  }

  private ProbeValues(List<VectorProgram> programs, int equalities) {
    parts = programs.stream().map(LazyBranch::new).toArray(LazyBranch[]::new);
    keys = new ColumnVector[equalities];
  }

  /** The number of a row's positions to look up: one will do if all its worlds agree. */
  int count(Bundle row) {
    for (LazyBranch part : parts) {
      if (!part.isConstantIn(row)) {
        return row.size();
      }
    }
    return 1;
  }

  ColumnVector[] keys(Bundle row) {
    for (int i = 0; i < keys.length; i++) {
      keys[i] = parts[i].evaluate(row);
    }
    return keys;
  }

  /** A bound's values at some positions, side by side. */
  ColumnVector bound(int number, Bundle row, SelectionVector positions) {
    return parts[keys.length + number].evaluate(row, positions);
  }
}
