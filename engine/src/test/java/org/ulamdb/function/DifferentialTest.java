package org.ulamdb.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInstance;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.SampleValues.Column;
import org.ulamdb.function.library.ScalarFunctions;

/** Every function and cast means the same in the store and in its kernel. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
final class DifferentialTest {
  private static final Set<String> EXACT = Set.of("+", "-", "*", "/", "%", "sqrt", "floor", "ceil");

  private final ReferenceStore store = new ReferenceStore();

  DifferentialTest() throws SQLException {}

  @AfterAll
  void close() throws SQLException {
    store.close();
  }

  @Test
  void everyFunctionHasACase() {
    assertThat(ScalarFunctions.all())
        .extracting(ScalarFunction::name)
        .containsExactlyElementsOf(FunctionCases.all().keySet());
  }

  @TestFactory
  Stream<DynamicTest> functions() {
    return FunctionCases.all().entrySet().stream()
        .map(entry -> dynamicTest(entry.getKey(), () -> check(entry.getKey(), entry.getValue())));
  }

  private void check(String name, List<List<Column>> cases) {
    ScalarFunction function = ScalarFunctions.find(name).orElseThrow();
    List<String> differences = new ArrayList<>();
    for (List<Column> columns : cases) {
      differences.addAll(run(name, function::bind, columns, EXACT.contains(name)));
    }
    List<Column> first = cases.get(0);
    for (int i = 0; i < first.size(); i++) {
      List<Column> withNull = new ArrayList<>(first);
      withNull.set(i, SampleValues.NULL);
      withNull.replaceAll(DifferentialTest::firstValues);
      differences.addAll(run(name, function::bind, withNull, true));
    }
    assertThat(differences).isEmpty();
  }

  private static Column firstValues(Column column) {
    List<@Nullable Object> values = column.values();
    return new Column(
        column.type(), values.subList(0, Math.min(values.size(), 3)), column.literal());
  }

  @TestFactory
  Stream<DynamicTest> casts() {
    return SampleValues.ALL.stream()
        .map(Column::type)
        .map(to -> dynamicTest("to " + to, () -> checkCasts(to)));
  }

  private void checkCasts(DataType to) {
    List<String> differences = new ArrayList<>();
    boolean temporal = TypeCoercion.isCalendar(to) || to.equals(DataType.TIME);
    List<Column> sources = new ArrayList<>(SampleValues.ALL);
    sources.add(temporal ? SampleValues.DATE_TEXT : SampleValues.NUMBER_TEXT);
    for (Column from : sources) {
      if (Casts.exists(from.type(), to)) {
        ScalarCall cast = Casts.bind(from.type(), to);
        differences.addAll(run("cast to " + to, arguments -> cast, List.of(from), true));
        if (cast.canFail()) {
          differences.addAll(
              run(
                  "try to " + to,
                  arguments -> Casts.bindTry(from.type(), to),
                  List.of(from),
                  true));
        }
      }
    }
    assertThat(differences).isEmpty();
  }

  private List<String> run(
      String name,
      Function<List<ScalarArgument>, ScalarCall> binder,
      List<Column> columns,
      boolean exact) {
    String label = name + columns.stream().map(Column::type).toList() + ": ";
    return new DifferentialCheck(store, binder, columns, exact)
        .run().stream().map(label::concat).toList();
  }
}
