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
import org.ulamdb.bundle.Type;
import org.ulamdb.function.Argument;
import org.ulamdb.spi.UlamException;

class AggregatesTest {
  private static final List<Type> TYPES =
      List.of(
          Type.NULL,
          Type.BOOLEAN,
          Type.TINYINT,
          Type.INTEGER,
          Type.BIGINT,
          Type.decimal(9, 2),
          Type.DOUBLE,
          Type.VARCHAR,
          Type.DATE,
          Type.TIME,
          Type.TIMESTAMP);

  private static AggregateCall bind(String name, Type... types) {
    return Aggregates.find(name).orElseThrow().bind(arguments(List.of(types)));
  }

  private static List<Argument> arguments(List<Type> types) {
    return types.stream().map(Argument::of).toList();
  }

  private static List<List<Type>> signatures() {
    List<List<Type>> signatures = new ArrayList<>(List.of(List.of()));
    for (Type first : TYPES) {
      signatures.add(List.of(first));
      TYPES.forEach(second -> signatures.add(List.of(first, second)));
    }
    return signatures;
  }

  @Test
  void everyOverloadBindsAgainAndExistsInDuckDb() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = connection.createStatement()) {
      for (AggregateFunction function : Aggregates.all()) {
        Set<String> calls = new TreeSet<>();
        for (List<Type> types : signatures()) {
          AggregateCall call;
          try {
            call = function.bind(arguments(types));
          } catch (UlamException e) {
            assertThat(e).hasMessageContaining(function.usage());
            continue;
          }
          AggregateCall again = function.bind(arguments(call.parameters()));
          assertThat(again.parameters()).isEqualTo(call.parameters());
          assertThat(again.result()).isEqualTo(call.result());
          calls.add(
              call.parameters().stream()
                  .map(AggregatesTest::literal)
                  .collect(Collectors.joining(", ", call.sqlName() + "(", ")")));
        }
        assertThat(statement.execute("SELECT " + String.join(", ", calls)))
            .as(function.name())
            .isTrue();
      }
    }
  }

  private static String literal(Type type) {
    return switch (type.kind()) {
      case NULL -> "NULL";
      case DATE, TIMESTAMP -> "'2020-01-01'::" + type;
      case TIME -> "'12:00:00'::TIME";
      default -> "1::" + type;
    };
  }

  @Test
  void sumsWiden() {
    assertThat(bind("SUM", Type.BOOLEAN).result()).isEqualTo(Type.BIGINT);
    assertThat(bind("sum", Type.TINYINT).result()).isEqualTo(Type.BIGINT);
    assertThat(bind("sum", Type.decimal(9, 2)).result()).isEqualTo(Type.decimal(38, 2));
    assertThat(bind("avg", Type.decimal(9, 2)).result()).isEqualTo(Type.DOUBLE);
  }

  @Test
  void aWrongCallIsExplained() {
    assertThatThrownBy(() -> bind("sum", Type.VARCHAR))
        .hasMessage("The function sum cannot take (VARCHAR). Call it as sum(number).");
    List<Argument> beyondOne = List.of(Argument.of(Type.DOUBLE), new Argument(Type.DOUBLE, 95.0));
    assertThatThrownBy(() -> Aggregates.find("quantile_cont").orElseThrow().bind(beyondOne))
        .hasMessage("The fraction of a quantile must be between 0 and 1, not 95.0.");
  }

  @Test
  void lagWidensToItsDefault() {
    WindowCall call =
        WindowFunctions.find("LAG")
            .orElseThrow()
            .bind(arguments(List.of(Type.INTEGER, Type.INTEGER, Type.DOUBLE)));
    assertThat(call.parameters()).containsExactly(Type.DOUBLE, Type.BIGINT, Type.DOUBLE);
    assertThat(call.dependsOnTies()).isTrue();
  }
}
