package org.ulamdb.exec.aggregate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ulamdb.aggregate.AggregateFunction;
import org.ulamdb.aggregate.AggregateFunctions;
import org.ulamdb.aggregate.ResolvedAggregate;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.AggregateCallCases;
import org.ulamdb.exec.OperatorOracle;
import org.ulamdb.exec.OperatorRuns;
import org.ulamdb.exec.RandomRows;
import org.ulamdb.exec.ScanOperator;
import org.ulamdb.exec.SplitOperator;
import org.ulamdb.exec.UnionAllOperator;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.spi.UlamException;

class AggregateOperatorTest {
  private static void check(
      OperatorOracle oracle,
      Operator rows,
      String keys,
      List<AggregateCallCases.Call> calls,
      boolean distinct,
      boolean filtered,
      String order)
      throws SQLException {
    List<AggregateColumn> aggregations = new ArrayList<>();
    List<String> select = new ArrayList<>(List.of(keys.isEmpty() ? "w" : "w, " + keys));
    for (AggregateCallCases.Call call : calls) {
      ResolvedAggregate bound = call.aggregate();
      aggregations.add(
          new AggregateColumn(
              bound,
              call.columns(),
              distinct,
              filtered ? RandomRows.index("b") : -1,
              AggregateCallCases.order(order)));
      String orderBy = distinct ? order : order + (order.isEmpty() ? "arrival" : ", arrival");
      select.add(
          "CAST(%s(%s %s %s) %s AS %s)"
              .formatted(
                  bound.sqlName(),
                  distinct ? "DISTINCT" : "",
                  call.argumentList(),
                  bound.orderSensitive() ? "ORDER BY " + orderBy : "",
                  filtered ? "FILTER (WHERE b)" : "",
                  bound.result()));
    }
    List<Integer> keyColumns = RandomRows.indexes(keys);
    oracle.check(
        new AggregateOperator(
            new SplitOperator(AggregateCallCases.withLiterals(rows), keyColumns),
            keyColumns,
            aggregations),
        "SELECT " + String.join(", ", select) + " FROM r GROUP BY " + select.get(0));
  }

  @Test
  void everyAggregateIsCompared() {
    assertThat(AggregateFunctions.all().stream().map(AggregateFunction::name))
        .hasSameElementsAs(
            AggregateCallCases.AGGREGATES.stream().map(AggregateCallCases.Call::name).toList());
  }

  @ParameterizedTest
  @EnumSource(names = {"MIXED", "SPARSE", "EVERYWHERE"})
  void equalsDuckDbInEveryWorld(RandomRows.Presence presence) throws SQLException {
    RandomRows rows =
        new RandomRows(1, presence == RandomRows.Presence.SPARSE ? 200 : 24, presence);
    try (OperatorOracle oracle = new OperatorOracle()) {
      oracle.load("r", rows, RandomRows.NAMES);
      for (String keys : List.of("", "k", "n, b", "y", "s, d, x")) {
        check(oracle, rows, keys, AggregateCallCases.AGGREGATES, false, false, "");
      }
      check(oracle, rows, "k", AggregateCallCases.AGGREGATES, false, true, "x DESC NULLS FIRST, s");
      List<AggregateCallCases.Call> distinct =
          AggregateCallCases.parse("count(x) sum(n) avg(d) corr(y,x) string_agg(s)");
      check(oracle, rows, "", distinct, true, false, "s DESC");
      check(oracle, rows, "t", distinct, true, true, "s");
      check(oracle, rows, "x, t", List.of(), false, false, "");
    }
  }

  @Test
  void noRowsAndNoKeysGiveOneRow() throws SQLException {
    RandomRows rows = new RandomRows(1, 0, RandomRows.Presence.MIXED);
    List<AggregateColumn> all =
        AggregateCallCases.AGGREGATES.stream()
            .map(call -> new AggregateColumn(call.aggregate(), call.columns()))
            .toList();
    String select =
        AggregateCallCases.AGGREGATES.stream()
            .map(
                call ->
                    "CAST(%s(%s) AS %s)"
                        .formatted(
                            call.aggregate().sqlName(),
                            call.argumentList(),
                            call.aggregate().result()))
            .collect(Collectors.joining(", "));
    try (OperatorOracle oracle = new OperatorOracle()) {
      oracle.load("r", rows, RandomRows.NAMES);
      oracle.check(
          new AggregateOperator(AggregateCallCases.withLiterals(rows), List.of(), all),
          "SELECT * FROM range(%s), (SELECT %s FROM r)".formatted(RandomRows.WORLDS, select));
    }
  }

  /** Both give the same value, or both fail. */
  @Test
  void extremeValuesBehaveAsInDuckDb() throws SQLException {
    double infinity = Double.POSITIVE_INFINITY;
    List<List<Double>> doubles =
        List.of(
            List.of(-0.0),
            List.of(Double.NaN),
            List.of(infinity),
            List.of(1.0, Double.NaN, 2.0, -1.0),
            List.of(1.0, infinity, 3.0, 2.0),
            List.of(infinity, infinity),
            List.of(-infinity, infinity),
            List.of(1e308, 1e308),
            List.of(2.0, 2.0, 2.0, 2.0, 2.0),
            List.of(0.1, 0.1, 0.1, 0.1, 0.1));
    long most = Long.MAX_VALUE;
    List<List<Long>> longs =
        List.of(
            List.of(most),
            List.of(-most - 1),
            List.of(most, 1L),
            List.of(most, most, -most),
            List.of(-most, -2L));
    List<String> failures = new ArrayList<>();
    try (OperatorOracle oracle = new OperatorOracle()) {
      for (List<Double> values : doubles) {
        compare(
            oracle,
            DataType.DOUBLE,
            values,
            "sum avg product min max var_pop stddev skewness kurtosis median mode covar_pop corr regr_slope regr_intercept regr_r2",
            failures);
      }
      for (List<Long> values : longs) {
        compare(oracle, DataType.BIGINT, values, "sum avg min max", failures);
      }
      compare(
          oracle,
          DataType.TIMESTAMP,
          List.of(BoxedValues.timestamp(-3), BoxedValues.timestamp(1_700_000_000_000_002L)),
          "median",
          failures);
      compare(
          oracle,
          DataType.TIMESTAMP,
          List.of(BoxedValues.timestamp(-4), BoxedValues.timestamp(-1)),
          "median",
          failures);
    }
    assertThat(failures).isEmpty();
  }

  private static void compare(
      OperatorOracle oracle, DataType type, List<?> values, String names, List<String> failures)
      throws SQLException {
    ScanOperator rows = OperatorRuns.scan(type, values);
    oracle.load("r", rows, List.of("v"));
    for (String name : names.split(" ", -1)) {
      boolean pair = AggregateFunctions.find(name).orElseThrow().usage().contains(",");
      AggregateColumn aggregation =
          pair
              ? OperatorRuns.aggregation(name, rows, 0, 0)
              : OperatorRuns.aggregation(name, rows, 0);
      AggregateOperator plan = new AggregateOperator(rows, List.of(), List.of(aggregation));
      String sql =
          "SELECT w, CAST(%s(%s) AS %s) FROM r GROUP BY w"
              .formatted(name, pair ? "v, v" : "v", aggregation.call().result());
      try {
        oracle.check(plan, sql);
      } catch (UlamException e) {
        if (!oracle.refuses(sql)) {
          failures.add(values + ": " + e.getMessage());
        }
      } catch (SQLException | AssertionError e) {
        failures.add(values + ", " + name + ": " + e.getMessage());
      }
    }
  }

  @Test
  void momentsSurviveALargeMean() {
    ScanOperator rows = OperatorRuns.scan(DataType.DOUBLE, List.of(1e9, 1e9, 1e9, 1e9 + 4));
    AggregateOperator plan =
        new AggregateOperator(
            rows,
            List.of(),
            Stream.of("var_samp", "skewness", "kurtosis")
                .map(name -> OperatorRuns.aggregation(name, rows, 0))
                .toList());
    List<@Nullable Object> row = OperatorRuns.byWorld(plan).get(0).get(0);
    assertThat((Double) row.get(0)).isCloseTo(4, within(1e-9));
    assertThat((Double) row.get(1)).isCloseTo(2, within(1e-9));
    assertThat((Double) row.get(2)).isCloseTo(4, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"n", "y", "s", "k,x", "d,b,t"})
  void aKeyThatVariesGivesTheGroupsOfASplit(String names) {
    Operator rows = new RandomRows(1, 60, RandomRows.Presence.MIXED);
    List<Integer> keys = RandomRows.indexes(names);
    List<AggregateColumn> count =
        List.of(
            new AggregateColumn(
                AggregateFunctions.find("count").orElseThrow().bind(List.of()), List.of()));
    // The union hides the Split, which the aggregate would skip.
    Operator split = new UnionAllOperator(List.of(new SplitOperator(rows, keys)));
    assertThat(
            OperatorRuns.byWorld(new AggregateOperator(rows, keys, count))
                .toString()
                .replace("-0.0", "0.0"))
        .isEqualTo(
            OperatorRuns.byWorld(new AggregateOperator(split, keys, count))
                .toString()
                .replace("-0.0", "0.0"));
  }
}
