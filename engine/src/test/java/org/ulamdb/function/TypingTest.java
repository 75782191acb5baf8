package org.ulamdb.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ulamdb.bundle.DataType.BIGINT;
import static org.ulamdb.bundle.DataType.BOOLEAN;
import static org.ulamdb.bundle.DataType.DATE;
import static org.ulamdb.bundle.DataType.DOUBLE;
import static org.ulamdb.bundle.DataType.INTEGER;
import static org.ulamdb.bundle.DataType.TIME;
import static org.ulamdb.bundle.DataType.TIMESTAMP;
import static org.ulamdb.bundle.DataType.TINYINT;
import static org.ulamdb.bundle.DataType.VARCHAR;
import static org.ulamdb.bundle.DataType.decimal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.SampleValues.Column;
import org.ulamdb.function.library.ScalarFunctions;
import org.ulamdb.spi.UlamException;

/** The types that calls get, and what a user is told when none fits. */
final class TypingTest {
  @Test
  void valuesMeetInATypeThatHoldsBoth() {
    assertThat(TypeCoercion.common(DataType.NULL, DATE)).contains(DATE);
    assertThat(TypeCoercion.common(BIGINT, TINYINT)).contains(BIGINT);
    assertThat(TypeCoercion.common(INTEGER, decimal(5, 2))).contains(decimal(12, 2));
    assertThat(TypeCoercion.common(decimal(38, 0), decimal(5, 2))).contains(decimal(38, 2));
    assertThat(TypeCoercion.common(decimal(5, 2), DOUBLE)).contains(DOUBLE);
    assertThat(TypeCoercion.common(DATE, TIMESTAMP)).contains(TIMESTAMP);
    assertThat(TypeCoercion.common(BOOLEAN, INTEGER)).contains(INTEGER);
    assertThat(TypeCoercion.common(BOOLEAN, decimal(1, 1))).contains(decimal(2, 1));
    assertThat(TypeCoercion.common(VARCHAR, INTEGER)).isEmpty();
    assertThat(TypeCoercion.common(TIME, TIMESTAMP)).isEmpty();
  }

  @Test
  void aTextLiteralAdaptsWithoutLosingAnything() {
    assertThat(TypeCoercion.common(arguments("2020-01-01", DATE))).isEqualTo(DATE);
    assertThat(TypeCoercion.common(arguments(DATE, "2020-01-01 12:00"))).isEqualTo(TIMESTAMP);
    assertThat(TypeCoercion.common(arguments(INTEGER, "5"))).isEqualTo(INTEGER);
    assertThat(TypeCoercion.common(arguments(INTEGER, "1.5"))).isEqualTo(decimal(11, 1));
    assertThat(TypeCoercion.common(arguments(INTEGER, "1e-200"))).isEqualTo(DOUBLE);
    assertThat(TypeCoercion.common(arguments(DataType.NULL, "a", "b"))).isEqualTo(VARCHAR);
    assertThatThrownBy(() -> TypeCoercion.common(arguments(DATE, VARCHAR)))
        .hasMessageStartingWith("Cannot compare or combine DATE with VARCHAR.");
  }

  @Test
  void arithmeticHasTheTypesOfTheDialect() {
    assertThat(bind("+", TINYINT, TINYINT).result()).isEqualTo(INTEGER);
    assertThat(bind("*", INTEGER, BIGINT).result()).isEqualTo(BIGINT);
    assertThat(bind("/", INTEGER, INTEGER).result()).isEqualTo(DOUBLE);
    assertThat(bind("-", DATE, DATE).result()).isEqualTo(BIGINT);
    assertThat(bind("+", BIGINT, DATE).result()).isEqualTo(DATE);
    assertThat(bind("*", decimal(15, 2), decimal(15, 2)).result()).isEqualTo(decimal(30, 4));
    assertThat(bind("*", decimal(38, 20), decimal(38, 20)).result()).isEqualTo(DOUBLE);
    assertThat(bind("date_add", "month", INTEGER, DATE).result()).isEqualTo(DATE);
    assertThat(bind("date_add", "hour", INTEGER, DATE).result()).isEqualTo(TIMESTAMP);
    assertThat(bind("DATE_TRUNC", "week", DATE).result()).isEqualTo(DATE);
  }

  @Test
  void callsThatCannotFailSaySo() {
    assertThat(
            List.of(
                bind("*", decimal(15, 2), decimal(15, 2)),
                bind("*", DOUBLE, DOUBLE),
                bind("/", DOUBLE, 2L),
                bind("%", BIGINT, 7L),
                bind("power", DOUBLE, 2L),
                bind("substring", VARCHAR, 1L, 2L),
                bind("regexp_matches", VARCHAR, "a+"),
                Casts.bind(INTEGER, BIGINT),
                Casts.bind(INTEGER, decimal(12, 2)),
                Casts.bindTry(VARCHAR, DATE)))
        .noneMatch(ScalarCall::canFail);
  }

  @Test
  void aRefusalSaysWhatWouldWork() {
    refuses("Cannot apply \"sqrt\" to (VARCHAR). Usage: sqrt(number).", "sqrt", VARCHAR);
    refuses("Usage: substr(text, start[, length]).", "substr", VARCHAR);
    refuses("date_diff", "-", TIMESTAMP, TIMESTAMP);
    refuses("date - days", "-", INTEGER, DATE);
    refuses("The unit of date_trunc must be a text literal", "date_trunc", VARCHAR, DATE);
    refuses("Use one of: year, quarter,", "date_diff", "fortnight", DATE, DATE);
    refuses("%Z is not supported", "strftime", DATE, "%Z");
    refuses("%U is not supported", "strptime", VARCHAR, "%U");
    refuses("The regular expression '(' is invalid", "regexp_matches", VARCHAR, "(");
    refuses("The options 'x'", "regexp_matches", VARCHAR, "a", "x");
    refuses("must not end with its ESCAPE", "like", VARCHAR, "a!", "!");
    assertThatThrownBy(() -> Casts.bind(DATE, INTEGER)).hasMessageContaining("date_diff");
  }

  @Test
  void anyArgumentsAreBoundOrRefusedInASentence() {
    List<List<ScalarArgument>> lists = new ArrayList<>();
    lists.add(List.of());
    for (Column first : SampleValues.ONE_OF_EACH) {
      lists.add(arguments(first.type()));
      for (Column second : SampleValues.ONE_OF_EACH) {
        lists.add(arguments(first.type(), second.type()));
        lists.add(arguments("day", first.type(), second.type()));
      }
    }
    for (ScalarFunction function : ScalarFunctions.all()) {
      for (List<ScalarArgument> arguments : lists) {
        try {
          List<DataType> parameters = function.bind(arguments).parameters();
          assertThat(parameters).hasSameSizeAs(arguments);
          for (int i = 0; i < parameters.size(); i++) {
            assertThat(Casts.exists(arguments.get(i).type(), parameters.get(i)))
                .as("%s%s", function.name(), arguments)
                .isTrue();
          }
        } catch (UlamException refusal) {
          assertThat(refusal.getMessage()).matches("[A-Z].*\\.");
        }
      }
    }
  }

  private static void refuses(String message, String name, Object... arguments) {
    assertThatThrownBy(() -> bind(name, arguments))
        .isInstanceOf(UlamException.class)
        .hasMessageContaining(message);
  }

  private static ScalarCall bind(String name, Object... arguments) {
    return ScalarFunctions.find(name).orElseThrow().bind(arguments(arguments));
  }

  /** Each is a type, or else a text or integer literal. */
  private static List<ScalarArgument> arguments(Object... arguments) {
    return Arrays.stream(arguments)
        .map(
            given ->
                given instanceof DataType type
                    ? ScalarArgument.of(type)
                    : new ScalarArgument(given instanceof String ? VARCHAR : INTEGER, given))
        .toList();
  }
}
