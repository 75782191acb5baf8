package org.ulamdb.vg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.vg.VgFunction.Scalar;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.family.DistributionFamily;
import org.ulamdb.vg.family.DistributionFunctions;
import org.ulamdb.vg.family.DistributionFunctions.Kind;
import org.ulamdb.vg.family.FamilyCall;
import org.ulamdb.vg.library.VgLibrary;

/**
 * A call for tests, written as in SQL but with constant numbers only: {@code Normal(0, sd => 1)}.
 */
record TestCall(
    VgFunction function, List<Scalar> scalars, ColumnVector[] values, List<ParameterTable> tables) {
  static final long KEY = StreamKeys.combine(0, 1);

  /** One output row in one world. */
  record Row(long identity, List<Object> values) {}

  static TestCall of(String text, ParameterTable... tables) {
    return of(VgLibrary.standard().find(text.split("\\(", 2)[0]).orElseThrow(), text, tables);
  }

  static TestCall of(VgFunction function, String text, ParameterTable... tables) {
    String inside = text.substring(text.indexOf('(') + 1, text.length() - 1);
    List<Scalar> scalars = new ArrayList<>();
    List<ColumnVector> values = new ArrayList<>();
    for (String argument : inside.isEmpty() ? new String[0] : inside.split(", ", -1)) {
      String[] parts = argument.split(" => ", 2);
      String number = parts[parts.length - 1];
      scalars.add(new Scalar(parts.length == 2 ? parts[0] : null, DataType.DOUBLE));
      values.add(
          ColumnVector.constant(
              DataType.DOUBLE, number.equals("NULL") ? null : Double.valueOf(number)));
    }
    return new TestCall(function, scalars, values.toArray(ColumnVector[]::new), List.of(tables));
  }

  /** A table from its values, row by row. A column's type follows from its first value. */
  static ParameterTable table(int width, Object... values) {
    int rows = values.length / width;
    List<ColumnVector> columns = new ArrayList<>();
    for (int column = 0; column < width; column++) {
      DataType number = values[column] instanceof Integer ? DataType.BIGINT : DataType.DOUBLE;
      ColumnVector vector =
          new ColumnVector(values[column] instanceof String ? DataType.VARCHAR : number);
      vector.reset(rows);
      for (int row = 0; row < rows; row++) {
        BoxedValues.set(vector, row, values[row * width + column]);
      }
      columns.add(vector);
    }
    return new ParameterTable(columns, rows);
  }

  static ColumnVector doubles(double... values) {
    ColumnVector vector = new ColumnVector(DataType.DOUBLE).reset(values.length);
    System.arraycopy(values, 0, vector.doubles(), 0, values.length);
    return vector;
  }

  TestCall with(int argument, ColumnVector value) {
    ColumnVector[] changed = values.clone();
    changed[argument] = value;
    return new TestCall(function, scalars, changed, tables);
  }

  VgCall bind() {
    return function.bind(scalars, tables.stream().map(TestCall::fields).toList());
  }

  private static List<ColumnSchema> fields(ParameterTable table) {
    return IntStream.range(0, table.width())
        .mapToObj(i -> new ColumnSchema("c" + i, table.column(i).type()))
        .toList();
  }

  Map<Integer, List<Row>> rows(Worlds worlds) {
    return rows(bind().generator().create(RandomNumberSource.KEYED_HASH), worlds);
  }

  /** Each world's rows, sorted by identity. */
  Map<Integer, List<Row>> rows(VgGenerator generator, Worlds worlds) {
    Map<Integer, List<Row>> result = new TreeMap<>();
    for (int i = 0; i < worlds.size(); i++) {
      result.put(worlds.get(i), new ArrayList<>());
    }
    generator.generate(
        KEY,
        worlds,
        values,
        tables,
        (identity, bundle) -> {
          if (bundle.size() == 0) {
            throw new AssertionError("A bundle must exist in some world.");
          }
          for (int i = 0; i < bundle.size(); i++) {
            List<Object> row = new ArrayList<>();
            for (int column = 0; column < bundle.width(); column++) {
              row.add(BoxedValues.get(bundle.column(column), i));
            }
            result.get(bundle.worlds().get(i)).add(new Row(identity, row));
          }
        });
    result.values().forEach(rows -> rows.sort(Comparator.comparingLong(Row::identity)));
    return result;
  }

  /** The last column of each bundle, in the order given. */
  List<double[]> columns(int worlds) {
    List<double[]> result = new ArrayList<>();
    bind()
        .generator()
        .create(RandomNumberSource.KEYED_HASH)
        .generate(
            KEY,
            Worlds.range(0, worlds),
            values,
            tables,
            (identity, row) -> result.add(numbers(row.column(row.width() - 1), row.size())));
    return result;
  }

  double[] draw(int worlds) {
    return columns(worlds).get(0);
  }

  double[] evaluate(Kind kind, double... points) {
    return numbers(evaluate(kind, doubles(points), points.length), points.length);
  }

  ColumnVector evaluate(Kind kind, ColumnVector points, int count) {
    DistributionFunctions.Bound bound = DistributionFunctions.bind(function, scalars, kind);
    ColumnVector[] arguments = Arrays.copyOf(values, values.length + 1);
    arguments[values.length] = points;
    ColumnVector result = new ColumnVector(bound.type());
    bound.evaluator().apply(arguments, count, result);
    return result;
  }

  Distribution distribution() {
    FamilyCall call = ((DistributionFamily) function).resolve(scalars);
    NumericArguments arguments = new NumericArguments(call.binding());
    arguments.load(values, 0);
    return call.distribution(arguments);
  }

  private static double[] numbers(ColumnVector vector, int count) {
    double[] numbers = new double[count];
    Arrays.setAll(numbers, i -> ((Number) BoxedValues.get(vector, i)).doubleValue());
    return numbers;
  }
}
