package org.ulamdb.store;

import static java.util.stream.Collectors.joining;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.duckdb.DuckDBColumnType;
import org.duckdb.DuckDBConnection;
import org.duckdb.DuckDBDataChunkReader;
import org.duckdb.DuckDBFunctions;
import org.duckdb.DuckDBLogicalType;
import org.duckdb.DuckDBReadableVector;
import org.duckdb.DuckDBWritableVector;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.vg.VgFunction;
import org.ulamdb.vg.family.DistributionFunctions;
import org.ulamdb.vg.family.DistributionFunctions.Kind;
import org.ulamdb.vg.library.VgLibrary;

/**
 * A user-defined function of the store, through which its SQL calls Ulam's {@code cdf}, {@code pdf}
 * and {@code inverse_cdf}.
 */
public final class DistributionCallback {
  private static final String NAME = "ulam_distribution";
  private static final String SEPARATOR = ",";

  private DistributionCallback() {}

  /** The call, of type DOUBLE. Its first argument says which function of which family it is. */
  public static String sql(
      Kind kind, VgFunction family, List<String> names, List<String> arguments) {
    String which =
        Stream.concat(Stream.of(kind.name(), family.name()), names.stream())
            .collect(joining(SEPARATOR));
    return NAME + "(" + StoreSql.text(which) + ", " + String.join(", ", arguments) + ")";
  }

  static void register(DuckDBConnection connection) throws SQLException {
    try (DuckDBLogicalType number = DuckDBLogicalType.of(DuckDBColumnType.DOUBLE)) {
      DuckDBFunctions.scalarFunction()
          .withName(NAME)
          .withParameter(DuckDBColumnType.VARCHAR)
          .withVarArgs(number)
          .withReturnType(DuckDBColumnType.DOUBLE)
          .withVectorizedFunction(DistributionCallback::apply)
          .register(connection);
    }
  }

  private static void apply(DuckDBDataChunkReader input, DuckDBWritableVector output) {
    int count = (int) input.rowCount();
    List<String> which = List.of(input.vector(0).getString(0).split(SEPARATOR, -1));
    List<VgFunction.Scalar> parameters =
        which.stream()
            .skip(2)
            .map(name -> new VgFunction.Scalar(name.isEmpty() ? null : name, DataType.DOUBLE))
            .toList();
    DistributionFunctions.Bound function =
        DistributionFunctions.bind(
            VgLibrary.standard().find(which.get(1)).orElseThrow(),
            parameters,
            Kind.valueOf(which.get(0)));
    ColumnVector[] arguments = new ColumnVector[parameters.size() + 1];
    Arrays.setAll(arguments, i -> read(input.vector(i + 1L), count));
    ColumnVector result = new ColumnVector(function.type());
    function.evaluator().apply(arguments, count, result);
    for (int row = 0; row < count; row++) {
      if (result.isNull(row)) {
        output.setNull(row);
      } else {
        output.setDouble(
            row,
            function.type().isInteger() ? (double) result.getLong(row) : result.getDouble(row));
      }
    }
  }

  private static ColumnVector read(DuckDBReadableVector column, int count) {
    ColumnVector values = new ColumnVector(DataType.DOUBLE).reset(count);
    for (int row = 0; row < count; row++) {
      if (column.isNull(row)) {
        values.setNull(row);
      } else {
        values.doubles()[row] = column.getDouble(row);
      }
    }
    // The store spells out a constant. Known as one, it lets all rows share a distribution.
    double[] numbers = values.doubles();
    if (count > 1
        && !values.hasNulls()
        && Arrays.equals(numbers, 1, count, numbers, 0, count - 1)) {
      values.markConstant();
    }
    return values;
  }
}
