package org.ulamdb.function;

import java.util.List;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;

/** The SQL functions on arrays of numbers. */
public enum ArrayFunction implements BuiltinFunction {
  ARRAY_LENGTH("array_length(array)"),
  ARRAY_EXTRACT("array_extract(array, position)");

  private final Declaration declaration;

  ArrayFunction(String usage) {
    declaration = Declaration.of(usage);
  }

  @Override
  public Declaration declaration() {
    return declaration;
  }

  @Override
  public ScalarCall bind(CallArguments call) {
    return switch (this) {
      case ARRAY_LENGTH ->
          plain(
              call.expect(DataType.ARRAY),
              DataType.BIGINT,
              false,
              () -> RowKernel.ofLong(row -> row.array(0).size()));
      case ARRAY_EXTRACT ->
          plain(
              call.expect(DataType.ARRAY, DataType.BIGINT),
              DataType.DOUBLE,
              false,
              () -> RowKernel.of(ArrayFunction::extract));
    };
  }

  /** Positions count from 1, or from −1 at the end. One outside the array gives NULL. */
  private static void extract(ArgumentRow row, ColumnVector result, int at) {
    List<?> array = row.array(0);
    long position = row.integer(1);
    long index = position < 0 ? array.size() + position : position - 1;
    BoxedValues.set(result, at, index >= 0 && index < array.size() ? array.get((int) index) : null);
  }
}
