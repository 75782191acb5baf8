package org.ulamdb.store;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Strings;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.duckdb.DuckDBColumnType;
import org.duckdb.DuckDBConnection;
import org.duckdb.DuckDBDataChunkReader;
import org.duckdb.DuckDBFunctions;
import org.duckdb.DuckDBLogicalType;
import org.duckdb.DuckDBReadableVector;
import org.duckdb.DuckDBWritableVector;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.vg.VgFunction;
import org.ulamdb.vg.family.DistributionFunctions;
import org.ulamdb.vg.family.DistributionFunctions.Kind;
import org.ulamdb.vg.family.FamilyByName;
import org.ulamdb.vg.library.VgLibrary;

/**
 * A user-defined function of the store, through which its SQL calls Ulam's {@code cdf}, {@code
 * pdf}, {@code logpdf} and {@code inverse_cdf}.
 */
public final class DistributionCallback {
  private static final String NAME = "ulam_distribution";
  private static final String SEPARATOR = ",";

  private DistributionCallback() {}

  /**
   * The call, of type DOUBLE. Its first argument says which function of which family it is, and its
   * second is the text that {@code Distribution} takes.
   */
  public static String sql(
      Kind kind, VgFunction family, List<String> names, List<String> arguments) {
    String which =
        Stream.concat(Stream.of(kind.name(), family.name()), names.stream())
            .collect(joining(SEPARATOR));
    return NAME
        + "("
        + StoreSql.text(which)
        + (family instanceof FamilyByName ? ", " : ", '', ")
        + String.join(", ", arguments)
        + ")";
  }

  static void register(DuckDBConnection connection) throws SQLException {
    try (DuckDBLogicalType number = DuckDBLogicalType.of(DuckDBColumnType.DOUBLE)) {
      DuckDBFunctions.scalarFunction()
          .withName(NAME)
          .withParameter(DuckDBColumnType.VARCHAR)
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
    VgFunction family = VgLibrary.standard().find(which.get(1)).orElseThrow();
    List<String> names = which.subList(2, which.size());
    long first = family instanceof FamilyByName ? 1 : 2;
    ColumnVector[] arguments = new ColumnVector[names.size() + 1];
    Arrays.setAll(
        arguments,
        i ->
            first + i == 1
                ? readText(input.vector(1), count)
                : read(input.vector(first + i), count));
    List<VgFunction.Scalar> parameters =
        IntStream.range(0, names.size())
            .mapToObj(
                i -> new VgFunction.Scalar(Strings.emptyToNull(names.get(i)), arguments[i].type()))
            .toList();
    DistributionFunctions.Bound function =
        DistributionFunctions.bind(family, parameters, Kind.valueOf(which.get(0)));
    ColumnVector result = new ColumnVector(function.type());
    function.directEvaluator().apply(arguments, count, result);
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

  private static ColumnVector readText(DuckDBReadableVector column, int count) {
    ColumnVector values = new ColumnVector(DataType.VARCHAR).reset(count);
    for (int row = 0; row < count; row++) {
      BoxedValues.set(values, row, column.isNull(row) ? null : column.getString(row));
    }
    return values;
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
