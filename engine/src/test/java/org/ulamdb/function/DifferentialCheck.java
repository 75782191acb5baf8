package org.ulamdb.function;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.SampleValues.Column;
import org.ulamdb.spi.UlamException;

/**
 * Runs one function over every combination of its sample values, in the store and in its kernel, as
 * the front end would: arguments are cast to the parameters first. It collects what differs.
 */
final class DifferentialCheck {
  private static final double TOLERANCE = 1e-13;
  private static final String ERROR = "<error>";
  private static final String NULL = "<null>";

  /** How many rows of a case the store also gets as literals, which it folds by other code. */
  private static final int LITERAL_ROWS = Integer.getInteger("literalRows", 1);

  private final ReferenceStore store;
  private final Function<List<ScalarArgument>, ScalarCall> binder;
  private final List<Column> columns;
  private final boolean exact;
  private final List<String> differences = new ArrayList<>();

  /** Unless {@code exact}, doubles may differ by rounding. */
  DifferentialCheck(
      ReferenceStore store,
      Function<List<ScalarArgument>, ScalarCall> binder,
      List<Column> columns,
      boolean exact) {
    this.store = store;
    this.binder = binder;
    this.columns = columns;
    this.exact = exact;
  }

  List<String> run() {
    List<ScalarArgument> arguments =
        columns.stream()
            .map(
                column ->
                    new ScalarArgument(
                        column.type(), column.literal() ? column.values().get(0) : null))
            .toList();
    ScalarCall call = binder.apply(arguments);
    checkRebinding(call, arguments);
    ScalarKernel kernel = call.kernel().get();
    List<Sample> good = new ArrayList<>();
    List<Sample> failing = new ArrayList<>();
    for (List<ColumnVector> given : combinations()) {
      Optional<ColumnVector[]> cast = cast(given, call.parameters());
      if (cast.isPresent()) {
        Sample sample = new Sample(cast.get(), apply(kernel, cast.get(), 1, call.result()).get(0));
        (sample.outcome.equals(ERROR) ? failing : good).add(sample);
      }
    }
    if (good.isEmpty()) {
      differences.add("no sample succeeds");
      return differences;
    }
    checkType(call, good.get(0));
    compareWithStore(call, good);
    compareFailures(call, failing);
    failing.forEach(sample -> checkFailure(call, kernel, sample));
    for (int i = 1; i <= LITERAL_ROWS; i++) {
      Sample sample = good.get(good.size() * i / (LITERAL_ROWS + 1));
      bindLiterals(sample).ifPresent(bound -> checkLiterals(sample, bound));
    }
    for (int constants = 0; constants < 1 << columns.size(); constants++) {
      checkBlocks(call, kernel, good, constants);
    }
    return differences;
  }

  /** Arguments, as constants of the parameters' types, and what the kernel makes of them. */
  private record Sample(ColumnVector[] arguments, String outcome) {
    List<String> literals() {
      return Arrays.stream(arguments)
          .map(value -> SqlLiterals.sql(value.type(), BoxedValues.get(value, 0)))
          .toList();
    }

    List<ScalarArgument> known() {
      return Arrays.stream(arguments)
          .map(value -> new ScalarArgument(value.type(), BoxedValues.get(value, 0)))
          .toList();
    }
  }

  private List<List<ColumnVector>> combinations() {
    List<List<ColumnVector>> rows = List.of(List.of());
    for (Column column : columns) {
      List<List<ColumnVector>> longer = new ArrayList<>();
      for (List<ColumnVector> row : rows) {
        for (Object value : column.values()) {
          longer.add(
              Stream.concat(row.stream(), Stream.of(ColumnVector.constant(column.type(), value)))
                  .toList());
        }
      }
      rows = longer;
    }
    return rows;
  }

  /** Empty if a cast fails: casts have their own cases. */
  private static Optional<ColumnVector[]> cast(
      List<ColumnVector> given, List<DataType> parameters) {
    ColumnVector[] cast = new ColumnVector[given.size()];
    for (int i = 0; i < cast.length; i++) {
      cast[i] = new ColumnVector(parameters.get(i));
      try {
        Casts.bind(given.get(i).type(), parameters.get(i))
            .kernel()
            .get()
            .apply(new ColumnVector[] {given.get(i)}, 1, cast[i]);
      } catch (UlamException outOfRange) {
        return Optional.empty();
      }
    }
    return Optional.of(cast);
  }

  private static List<String> apply(
      ScalarKernel kernel, ColumnVector[] arguments, int count, DataType type) {
    ColumnVector result = new ColumnVector(type);
    try {
      kernel.apply(arguments, count, result);
    } catch (UlamException failure) {
      return Collections.nCopies(count, ERROR);
    }
    return IntStream.range(0, count)
        .mapToObj(i -> result.isNull(i) ? NULL : Casts.text(result, i))
        .toList();
  }

  private void checkRebinding(ScalarCall call, List<ScalarArgument> arguments) {
    List<ScalarArgument> cast = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      DataType parameter = call.parameters().get(i);
      cast.add(
          parameter.equals(arguments.get(i).type())
              ? arguments.get(i)
              : ScalarArgument.of(parameter));
    }
    ScalarCall again = binder.apply(cast);
    if (!again.parameters().equals(call.parameters()) || !again.result().equals(call.result())) {
      differences.add("binds again as " + again.parameters() + " to " + again.result());
    }
  }

  private void checkType(ScalarCall call, Sample sample) {
    String sql = "SELECT typeof(" + overColumns(call, sample) + ")" + from(List.of(sample));
    String type = String.valueOf(store.query(sql).orElse(List.of(ERROR)).get(0)).replace("\"", "");
    if (!type.equals(call.result().toString())) {
      differences.add("declared " + call.result() + ", but the store gives " + type);
    }
  }

  /** If the store fails on the whole list, halves it until the rows at fault are found. */
  private void compareWithStore(ScalarCall call, List<Sample> samples) {
    List<String> outcomes = inStore(call, overColumns(call, samples.get(0)), from(samples));
    if (outcomes.size() < samples.size()) {
      compareWithStore(call, samples.subList(0, samples.size() / 2));
      compareWithStore(call, samples.subList(samples.size() / 2, samples.size()));
      return;
    }
    for (int i = 0; i < samples.size(); i++) {
      compare(samples.get(i), outcomes.get(i), call.result(), "the store");
    }
  }

  /** TRY shows in one query that all rows fail, except for the few errors that it lets through. */
  private void compareFailures(ScalarCall call, List<Sample> samples) {
    if (samples.isEmpty()) {
      return;
    }
    String expression = overColumns(call, samples.get(0));
    boolean allFail =
        !expression.contains("error(")
            && store
                .query("SELECT count(TRY(" + expression + " IS NULL))" + from(samples))
                .equals(Optional.of(List.of("0")));
    if (!allFail) {
      samples.forEach(sample -> compareWithStore(call, List.of(sample)));
    }
  }

  private void checkFailure(ScalarCall call, ScalarKernel kernel, Sample sample) {
    if (!call.canFail() || !bindLiterals(sample).map(ScalarCall::canFail).orElse(true)) {
      differences.add(sample.literals() + " fails, but canFail is false");
    }
    ColumnVector[] block = block(List.of(sample, sample), 0);
    compare(sample, apply(kernel, block, 2, call.result()).get(1), call.result(), "a block");
    for (int i = 0; i < block.length; i++) {
      if (!columns.get(i).literal()) {
        ColumnVector[] hidden = block(List.of(sample), 0);
        hidden[i].setNull(0);
        if (apply(kernel, hidden, 1, call.result()).contains(ERROR)) {
          differences.add(sample.literals() + " fails under a NULL at " + i);
        }
      }
    }
  }

  /** Empty if binding already sees that a literal is invalid. */
  private Optional<ScalarCall> bindLiterals(Sample sample) {
    try {
      return Optional.of(binder.apply(sample.known()));
    } catch (UlamException invalid) {
      return Optional.empty();
    }
  }

  private void checkLiterals(Sample sample, ScalarCall call) {
    String outcome = inStore(call, call.sql().apply(sample.literals()), "").get(0);
    compare(sample, outcome, call.result(), "the store, on literals,");
    if (columns.size() > 1 && !columns.get(0).literal()) {
      List<String> operands = new ArrayList<>(sample.literals());
      operands.set(0, "col1");
      outcome = inStore(call, call.sql().apply(operands), from(List.of(sample))).get(0);
      compare(sample, outcome, call.result(), "the store, on a column and literals,");
    }
  }

  /** With the arguments in the bit set {@code constants} constant, and the others varying. */
  private void checkBlocks(
      ScalarCall call, ScalarKernel kernel, List<Sample> samples, int constants) {
    Map<List<ScalarArgument>, List<Sample>> blocks = new LinkedHashMap<>();
    for (Sample sample : samples) {
      List<ScalarArgument> known = sample.known();
      List<ScalarArgument> key =
          IntStream.range(0, known.size())
              .filter(i -> (constants >> i & 1) == 1)
              .mapToObj(known::get)
              .toList();
      blocks.computeIfAbsent(key, absent -> new ArrayList<>()).add(sample);
    }
    for (List<Sample> all : blocks.values()) {
      List<Sample> withoutNulls =
          all.stream()
              .filter(sample -> Arrays.stream(sample.arguments).noneMatch(ColumnVector::hasNulls))
              .toList();
      for (List<Sample> rows : List.of(all, withoutNulls.isEmpty() ? all : withoutNulls)) {
        List<String> outcomes = apply(kernel, block(rows, constants), rows.size(), call.result());
        for (int i = 0; i < rows.size(); i++) {
          if (!outcomes.get(i).equals(rows.get(i).outcome)) {
            report(rows.get(i), outcomes.get(i), "a block with constants " + constants);
          }
        }
      }
    }
  }

  private static ColumnVector[] block(List<Sample> rows, int constants) {
    ColumnVector[] block = rows.get(0).arguments.clone();
    for (int column = 0; column < block.length; column++) {
      if ((constants >> column & 1) == 0) {
        block[column] = new ColumnVector(block[column].type()).reset(rows.size());
        for (int i = 0; i < rows.size(); i++) {
          block[column].set(i, rows.get(i).arguments[column], 0);
        }
      }
    }
    return block;
  }

  private String overColumns(ScalarCall call, Sample sample) {
    List<String> literals = sample.literals();
    return call.sql()
        .apply(
            IntStream.range(0, columns.size())
                .mapToObj(i -> columns.get(i).literal() ? literals.get(i) : "col" + (i + 1))
                .toList());
  }

  private static String from(List<Sample> samples) {
    return samples.stream()
        .map(sample -> Stream.concat(Stream.of("0"), sample.literals().stream()))
        .map(row -> row.collect(Collectors.joining(", ", "(", ")")))
        .collect(Collectors.joining(", ", " FROM (VALUES ", ")"));
  }

  private List<String> inStore(ScalarCall call, String expression, String from) {
    String text = Casts.bind(call.result(), DataType.VARCHAR).sql().apply(List.of(expression));
    return store
        .query("SELECT " + text + from)
        .map(values -> values.stream().map(value -> value == null ? NULL : value).toList())
        .orElse(List.of(ERROR));
  }

  private void compare(Sample sample, String other, DataType type, String where) {
    if (!other.equals(sample.outcome)
        && !(type.equals(DataType.DOUBLE) && isClose(sample.outcome, other))) {
      report(sample, other, where);
    }
  }

  private boolean isClose(String left, String right) {
    Double x = NumberText.parseDouble(left);
    Double y = NumberText.parseDouble(right);
    return x != null
        && y != null
        && Math.abs(x - y) <= (exact ? 0 : TOLERANCE * Math.min(Math.abs(x), Math.abs(y)));
  }

  private void report(Sample sample, String other, String where) {
    differences.add(
        "%s gives %s, but %s gives %s"
            .formatted(
                Arrays.stream(sample.arguments).map(value -> Casts.text(value, 0)).toList(),
                sample.outcome,
                where,
                other));
  }
}
