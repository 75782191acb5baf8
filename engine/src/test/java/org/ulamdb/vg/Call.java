package org.ulamdb.vg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ulamdb.bundle.Boxes;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.Keys;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.vg.DistributionFunctions.Kind;
import org.ulamdb.vg.VgFunction.Scalar;
import org.ulamdb.vg.distribution.Distribution;

/**
 * A call for tests, written as in SQL but with constant numbers only: {@code Normal(0, sd => 1)}.
 */
record Call(
    VgFunction function, List<Scalar> scalars, Vector[] values, List<ParameterTable> tables) {
  static final long KEY = Keys.combine(0, 1);

  /** One output row in one world. */
  record Row(long identity, List<Object> values) {}

  static Call of(String text, ParameterTable... tables) {
    return of(VgLibrary.standard().find(text.split("\\(", 2)[0]).orElseThrow(), text, tables);
  }

  static Call of(VgFunction function, String text, ParameterTable... tables) {
    String inside = text.substring(text.indexOf('(') + 1, text.length() - 1);
    List<Scalar> scalars = new ArrayList<>();
    List<Vector> values = new ArrayList<>();
    for (String argument : inside.isEmpty() ? new String[0] : inside.split(", ", -1)) {
      String[] parts = argument.split(" => ", 2);
      String number = parts[parts.length - 1];
      scalars.add(new Scalar(parts.length == 2 ? parts[0] : null, Type.DOUBLE));
      values.add(
          Vector.constant(Type.DOUBLE, number.equals("NULL") ? null : Double.valueOf(number)));
    }
    return new Call(function, scalars, values.toArray(Vector[]::new), List.of(tables));
  }

  /** A table from its values, row by row. A column's type follows from its first value. */
  static ParameterTable table(int width, Object... values) {
    int rows = values.length / width;
    List<Vector> columns = new ArrayList<>();
    for (int column = 0; column < width; column++) {
      Type number = values[column] instanceof Integer ? Type.BIGINT : Type.DOUBLE;
      Vector vector = new Vector(values[column] instanceof String ? Type.VARCHAR : number);
      vector.reset(rows);
      for (int row = 0; row < rows; row++) {
        Boxes.set(vector, row, values[row * width + column]);
      }
      columns.add(vector);
    }
    return new ParameterTable(columns, rows);
  }

  static Vector doubles(double... values) {
    Vector vector = new Vector(Type.DOUBLE).reset(values.length);
    System.arraycopy(values, 0, vector.doubles(), 0, values.length);
    return vector;
  }

  Call with(int argument, Vector value) {
    Vector[] changed = values.clone();
    changed[argument] = value;
    return new Call(function, scalars, changed, tables);
  }

  VgCall bind() {
    return function.bind(scalars, tables.stream().map(Call::fields).toList());
  }

  private static List<Field> fields(ParameterTable table) {
    return IntStream.range(0, table.width())
        .mapToObj(i -> new Field("c" + i, table.column(i).type()))
        .toList();
  }

  Map<Integer, List<Row>> rows(Worlds worlds) {
    return rows(bind().generator().create(RandomNumberSource.KEYED_HASH), worlds);
  }

  /** Each world's rows, sorted by identity. */
  Map<Integer, List<Row>> rows(Generator generator, Worlds worlds) {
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
              row.add(Boxes.get(bundle.column(column), i));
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

  Vector evaluate(Kind kind, Vector points, int count) {
    DistributionFunctions.Bound bound = DistributionFunctions.bind(function, scalars, kind);
    Vector[] arguments = Arrays.copyOf(values, values.length + 1);
    arguments[values.length] = points;
    Vector result = new Vector(bound.type());
    bound.evaluator().apply(arguments, count, result);
    return result;
  }

  Distribution distribution() {
    FamilyCall call = ((Family) function).resolve(scalars);
    Arguments arguments = new Arguments(call.binding());
    arguments.load(values, 0);
    return call.distribution(arguments);
  }

  private static double[] numbers(Vector vector, int count) {
    double[] numbers = new double[count];
    Arrays.setAll(numbers, i -> ((Number) Boxes.get(vector, i)).doubleValue());
    return numbers;
  }
}
