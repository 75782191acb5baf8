package org.ulamdb.vg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;

/** A table that differs by world gives in each world what that world's table would. */
class VaryingTablesTest {
  private static final int WORLDS = 60;
  private static final Worlds ALL = Worlds.range(7, WORLDS);

  private final SplittableRandom random = new SplittableRandom(1);

  /** A cell that takes one of some values in each world. */
  private ColumnVector anyOf(Double... values) {
    ColumnVector cell = new ColumnVector(DataType.DOUBLE).reset(WORLDS);
    for (int i = 0; i < WORLDS; i++) {
      BoxedValues.set(cell, i, values[random.nextInt(values.length)]);
    }
    return cell;
  }

  private static ColumnVector id(long value) {
    return ColumnVector.constant(DataType.BIGINT, value);
  }

  private static ColumnVector number(double value) {
    return ColumnVector.constant(DataType.DOUBLE, value);
  }

  private static ParameterTable table(int width, ColumnVector... cells) {
    return ParameterTable.ofCells(
        IntStream.range(0, cells.length / width)
            .mapToObj(row -> Arrays.copyOfRange(cells, row * width, (row + 1) * width))
            .toList());
  }

  private static void check(String text, ParameterTable... tables) {
    TestCall call = TestCall.of(text, tables);
    VgGenerator generator = call.bind().generator().create(RandomNumberSource.KEYED_HASH);
    assertThat(generator.accepts(call.tables())).isTrue();
    Map<Integer, List<TestCall.Row>> expected = new TreeMap<>();
    for (int i = 0; i < WORLDS; i++) {
      int position = i;
      ParameterTable[] own =
          Stream.of(tables).map(table -> table.inWorld(position)).toArray(ParameterTable[]::new);
      expected.putAll(TestCall.of(text, own).rows(generator, Worlds.range(ALL.get(i), 1)));
    }
    assertThat(call.rows(generator, ALL)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"DiscreteChoice()", "Dirichlet()", "Multinomial(500)", "Resample(3)"})
  void weights(String call) {
    check(
        call,
        table(
            2,
            id(3),
            anyOf(0.0, 0.01, 2.5, 1e90, 7.0, null),
            id(1),
            number(1.5),
            id(2),
            anyOf(0.0, 0.3, 4.0)));
  }

  @Test
  void manyOrRandomValues() {
    ColumnVector[] cells = new ColumnVector[300];
    Arrays.setAll(cells, i -> i % 2 == 0 ? id(i) : anyOf(0.0, 1.0, 2.5));
    check("DiscreteChoice()", table(2, cells));
    check(
        "DiscreteChoice()",
        table(
            1,
            Arrays.stream(cells)
                .filter(cell -> !cell.isConstant())
                .limit(12)
                .toArray(ColumnVector[]::new)));
    check("DiscreteChoice()", table(1, anyOf(1.0, -0.0, null), number(1), anyOf(0.0, 3.0)));
    check(
        "DiscreteChoice()",
        table(2, anyOf(1.0, 2.0, null), number(1), anyOf(1.0, 3.0), anyOf(0.0, 2.0)));
    check(
        "DiscreteChoice()",
        table(2, id(1), anyOf(1.0, 0.1), id(1), number(0.7), id(0), anyOf(0.0, 2.0)));
  }

  @Test
  void meansAndCovariances() {
    ParameterTable means =
        table(2, id(1), anyOf(1.0, -2.0, 0.0, null), id(2), number(4), id(3), anyOf(0.5, 9.0));
    check(
        "MDNormal()",
        means,
        table(3, id(1), id(1), number(2), id(1), id(3), number(0.5), id(3), id(3), number(1)));
    ColumnVector both = anyOf(0.0, 0.3, -0.5, 0.2, 0.1, null);
    check(
        "MDNormal()",
        means,
        table(
            3,
            id(1),
            id(1),
            anyOf(1.0, 2.0),
            id(2),
            id(2),
            number(1),
            id(3),
            id(3),
            anyOf(0.0, 1.0, 3.0, 5.0),
            id(1),
            id(2),
            both,
            id(2),
            id(1),
            both));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Copula()", "Copula(df => 4)"})
  void rankCorrelations(String call) {
    check(
        call,
        table(
            3,
            id(1),
            id(2),
            anyOf(0.0, 0.3, -0.5, null),
            id(3),
            id(2),
            anyOf(0.1, 0.4),
            id(4),
            id(5),
            anyOf(0.2, 0.6, 1.0)));
  }

  @Test
  void oneInvalidWorldIsRefused() {
    assertThatThrownBy(
            () -> TestCall.of("DiscreteChoice()", table(2, id(1), anyOf(1.0, 1.0, -1.0))).rows(ALL))
        .hasMessageContaining("the weight of 1 must be zero or more");
    assertThatThrownBy(
            () -> TestCall.of("Dirichlet()", table(2, id(1), anyOf(1.0, 1.0, 0.0))).rows(ALL))
        .hasMessageContaining("all are 0");
    ParameterTable clashing =
        table(
            3,
            id(1),
            id(2),
            number(0.9),
            id(2),
            id(3),
            number(0.9),
            id(1),
            id(3),
            anyOf(0.9, 0.9, -0.9));
    assertThatThrownBy(() -> TestCall.of("Copula()", clashing).rows(ALL))
        .hasMessageContaining("repair => TRUE");
  }
}
