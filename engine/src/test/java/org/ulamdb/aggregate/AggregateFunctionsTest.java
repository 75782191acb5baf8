package org.ulamdb.aggregate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.ulamdb.aggregate.window.ResolvedWindowFunction;
import org.ulamdb.aggregate.window.WindowFunctions;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.ScalarArgument;
import org.ulamdb.spi.UlamException;

class AggregateFunctionsTest {
  private static final List<DataType> TYPES =
      List.of(
          DataType.NULL,
          DataType.BOOLEAN,
          DataType.TINYINT,
          DataType.INTEGER,
          DataType.BIGINT,
          DataType.decimal(9, 2),
          DataType.DOUBLE,
          DataType.VARCHAR,
          DataType.DATE,
          DataType.TIME,
          DataType.TIMESTAMP);

  private static ResolvedAggregate bind(String name, DataType... types) {
    return AggregateFunctions.find(name).orElseThrow().bind(arguments(List.of(types)));
  }

  private static List<ScalarArgument> arguments(List<DataType> types) {
    return types.stream().map(ScalarArgument::of).toList();
  }

  private static List<List<DataType>> signatures() {
    List<List<DataType>> signatures = new ArrayList<>(List.of(List.of()));
    for (DataType first : TYPES) {
      signatures.add(List.of(first));
      TYPES.forEach(second -> signatures.add(List.of(first, second)));
    }
    return signatures;
  }

  @Test
  void everyOverloadBindsAgainAndExistsInDuckDb() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = connection.createStatement()) {
      for (AggregateFunction function : AggregateFunctions.all()) {
        Set<String> calls = new TreeSet<>();
        for (List<DataType> types : signatures()) {
          ResolvedAggregate call;
          try {
            call = function.bind(arguments(types));
          } catch (UlamException e) {
            assertThat(e).hasMessageContaining(function.usage());
            continue;
          }
          ResolvedAggregate again = function.bind(arguments(call.parameters()));
          assertThat(again.parameters()).isEqualTo(call.parameters());
          assertThat(again.result()).isEqualTo(call.result());
          calls.add(
              call.parameters().stream()
                  .map(AggregateFunctionsTest::literal)
                  .collect(Collectors.joining(", ", call.sqlName() + "(", ")")));
        }
        assertThat(statement.execute("SELECT " + String.join(", ", calls)))
            .as(function.name())
            .isTrue();
      }
    }
  }

  private static String literal(DataType type) {
    return switch (type.kind()) {
      case NULL -> "NULL";
      case DATE, TIMESTAMP -> "'2020-01-01'::" + type;
      case TIME -> "'12:00:00'::TIME";
      default -> "1::" + type;
    };
  }

  @Test
  void sumsWiden() {
    assertThat(bind("SUM", DataType.BOOLEAN).result()).isEqualTo(DataType.BIGINT);
    assertThat(bind("sum", DataType.TINYINT).result()).isEqualTo(DataType.BIGINT);
    assertThat(bind("sum", DataType.decimal(9, 2)).result()).isEqualTo(DataType.decimal(38, 2));
    assertThat(bind("avg", DataType.decimal(9, 2)).result()).isEqualTo(DataType.DOUBLE);
  }

  @Test
  void aWrongCallIsExplained() {
    assertThatThrownBy(() -> bind("sum", DataType.VARCHAR))
        .hasMessage("The function sum cannot take (VARCHAR). Call it as sum(number).");
    List<ScalarArgument> beyondOne =
        List.of(ScalarArgument.of(DataType.DOUBLE), new ScalarArgument(DataType.DOUBLE, 95.0));
    assertThatThrownBy(() -> AggregateFunctions.find("quantile_cont").orElseThrow().bind(beyondOne))
        .hasMessage("The fraction of a quantile must be between 0 and 1, not 95.0.");
  }

  @Test
  void lagWidensToItsDefault() {
    ResolvedWindowFunction call =
        WindowFunctions.find("LAG")
            .orElseThrow()
            .bind(arguments(List.of(DataType.INTEGER, DataType.INTEGER, DataType.DOUBLE)));
    assertThat(call.parameters())
        .containsExactly(DataType.DOUBLE, DataType.BIGINT, DataType.DOUBLE);
    assertThat(call.dependsOnTies()).isTrue();
  }
}
