package org.ulamdb.exec.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ulamdb.aggregate.window.ResolvedWindowFunction;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.AggregateCallCases;
import org.ulamdb.exec.FilterOperator;
import org.ulamdb.exec.OperatorOracle;
import org.ulamdb.exec.OperatorRuns;
import org.ulamdb.exec.RandomRows;
import org.ulamdb.exec.SortKey;
import org.ulamdb.exec.SplitOperator;
import org.ulamdb.exec.expression.ScalarExpression;
import org.ulamdb.exec.runtime.Operator;

class WindowOperatorTest {
  private static final List<AggregateCallCases.Call> BY_PEERS =
      AggregateCallCases.parse("rank() dense_rank() percent_rank() cume_dist()");
  private static final List<AggregateCallCases.Call> NAVIGATION =
      AggregateCallCases.parse(
          """
          lag(s) lead(y) lag(n,2::BIGINT,k) lead(x,-1::BIGINT,y) lag(s,0::BIGINT) lead(n,k,n)
          first_value(s) last_value(y) nth_value(d,2::BIGINT) nth_value(t,n)
          """);
  private static final List<AggregateCallCases.Call> UNORDERED =
      AggregateCallCases.parse(
          "count() count(x) sum(n) sum(y) avg(d) min(y) max(s) stddev(x) median(y) bool_or(b)");
  private static final List<AggregateCallCases.Call> ORDERED =
      AggregateCallCases.parse("row_number() ntile(2::BIGINT) string_agg(s) any_value(n)");

  private record Case(OperatorOracle oracle, Operator rows, String partition, String order) {
    void check(
        List<AggregateCallCases.Call> calls, String unit, String start, String end, String option)
        throws SQLException {
      WindowFrame frame = new WindowFrame(WindowFrame.Unit.valueOf(unit), bound(start), bound(end));
      boolean distinct = option.equals("DISTINCT");
      boolean ignoreNulls = option.equals("IGNORE NULLS");
      List<WindowColumn> columns = new ArrayList<>();
      List<Integer> kept = new ArrayList<>(List.of(0));
      List<String> select = new ArrayList<>(List.of("w, id"));
      for (AggregateCallCases.Call call : calls) {
        ResolvedWindowFunction bound = call.window();
        kept.add(AggregateCallCases.NAMES.size() + columns.size());
        columns.add(new WindowColumn(bound, call.columns(), distinct, ignoreNulls, frame));
        select.add(
            "CAST(%s(%s %s %s) OVER f AS %s)"
                .formatted(
                    bound.sqlName(),
                    distinct ? option : "",
                    call.argumentList(),
                    ignoreNulls ? option : "",
                    bound.result()));
      }
      List<Integer> keys = RandomRows.indexes(partition);
      Operator window =
          new WindowOperator(
              new SplitOperator(AggregateCallCases.withLiterals(rows), keys),
              keys,
              AggregateCallCases.order(order),
              columns);
      String ties = order.isEmpty() ? "arrival" : ", arrival";
      String orderBy = order + (unit.equals("ROWS") ? ties : "");
      oracle.check(
          new FilterOperator(window, new ScalarExpression.Constant(DataType.BOOLEAN, true), kept),
          "SELECT %s FROM r WINDOW f AS (PARTITION BY w%s %s %s BETWEEN %s AND %s)"
              .formatted(
                  String.join(", ", select),
                  partition.isEmpty() ? "" : ", " + partition,
                  orderBy.isEmpty() ? "" : "ORDER BY " + orderBy,
                  unit,
                  sql(start, "PRECEDING"),
                  sql(end, "FOLLOWING")));
    }

    private static WindowFrame.Bound bound(String offset) {
      return offset.equals("*")
          ? WindowFrame.Bound.UNBOUNDED
          : new WindowFrame.Bound(new BigDecimal(offset));
    }

    private static String sql(String offset, String side) {
      if (offset.equals("*")) {
        return "UNBOUNDED " + side;
      }
      return offset.equals("0")
          ? "CURRENT ROW"
          : offset.replace("-", "") + (offset.startsWith("-") ? " PRECEDING" : " FOLLOWING");
    }
  }

  private static List<AggregateCallCases.Call> both(
      List<AggregateCallCases.Call> first, List<AggregateCallCases.Call> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  @ParameterizedTest
  @EnumSource(names = {"MIXED", "EVERYWHERE"})
  void rowsFramesEqualDuckDb(RandomRows.Presence presence) throws SQLException {
    RandomRows rows = new RandomRows(2, 24, presence);
    try (OperatorOracle oracle = new OperatorOracle()) {
      oracle.load("r", rows, RandomRows.NAMES);
      for (Case window :
          List.of(
              new Case(oracle, rows, "", "x DESC, s NULLS FIRST"),
              new Case(oracle, rows, "k", "id DESC"),
              new Case(oracle, rows, "b", ""))) {
        for (String frame : List.of("* 0", "* *", "-2 1", "1 *", "-3 -1", "3 2")) {
          String[] ends = frame.split(" ", -1);
          window.check(both(both(NAVIGATION, ORDERED), UNORDERED), "ROWS", ends[0], ends[1], "");
        }
        window.check(NAVIGATION, "ROWS", "-2", "2", "IGNORE NULLS");
        window.check(AggregateCallCases.parse("count(s) sum(n)"), "ROWS", "-4", "0", "DISTINCT");
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MIXED", "EVERYWHERE"})
  void rangeFramesEqualDuckDb(RandomRows.Presence presence) throws SQLException {
    RandomRows rows = new RandomRows(3, 24, presence);
    try (OperatorOracle oracle = new OperatorOracle()) {
      oracle.load("r", rows, RandomRows.NAMES);
      for (String order : List.of("", "k", "b DESC, s", "y NULLS FIRST")) {
        new Case(oracle, rows, "", order).check(both(BY_PEERS, UNORDERED), "RANGE", "*", "0", "");
        new Case(oracle, rows, "k", order).check(both(BY_PEERS, UNORDERED), "RANGE", "0", "*", "");
      }
      for (String order : List.of("n", "k DESC", "x DESC NULLS FIRST", "d NULLS FIRST", "t DESC")) {
        for (String frame : List.of("-1 1", "* -1", "1 2", "-2 0", "1 *")) {
          String[] ends = frame.split(" ", -1);
          new Case(oracle, rows, "", order)
              .check(AggregateCallCases.parse("count() sum(y)"), "RANGE", ends[0], ends[1], "");
        }
      }
      for (String order : List.of("n", "n DESC", "y", "d DESC")) {
        new Case(oracle, rows, "", order)
            .check(AggregateCallCases.parse("count() sum(y)"), "RANGE", "-1.5", "0.5", "");
      }
    }
  }

  @Test
  void aLimitKeepsTheRowsThatRowNumberWould() throws SQLException {
    RandomRows rows = new RandomRows(4, 60, RandomRows.Presence.MIXED);
    try (OperatorOracle oracle = new OperatorOracle()) {
      oracle.load("r", rows, RandomRows.NAMES);
      for (String order :
          List.of(
              "",
              "y",
              "x DESC",
              "n NULLS FIRST, y DESC",
              "s, n",
              "d DESC NULLS FIRST",
              "t DESC, s")) {
        for (long[] range : new long[][] {{0, 1}, {2, 5}, {0, 0}, {30, Long.MAX_VALUE}}) {
          oracle.check(
              new LimitOperator(rows, AggregateCallCases.order(order), range[0], range[1]),
              """
              SELECT * EXCLUDE (arrival) FROM r
              QUALIFY row_number() OVER (PARTITION BY w ORDER BY %s arrival) - %s BETWEEN 1 AND %s
              """
                  .formatted(order.isEmpty() ? "" : order + ",", range[0], range[1]));
        }
      }
    }
  }

  @Test
  @Timeout(20)
  void runningAndWholeFramesAreLinear() {
    int count = 300_000;
    ResolvedWindowFunction sum =
        ResolvedWindowFunction.of(OperatorRuns.bind("sum", List.of(DataType.BIGINT)));
    List<WindowColumn> columns =
        Stream.of(
                WindowFrame.DEFAULT,
                new WindowFrame(
                    WindowFrame.Unit.ROWS,
                    WindowFrame.Bound.CURRENT_ROW,
                    WindowFrame.Bound.UNBOUNDED),
                new WindowFrame(
                    WindowFrame.Unit.ROWS,
                    WindowFrame.Bound.UNBOUNDED,
                    WindowFrame.Bound.UNBOUNDED))
            .map(frame -> new WindowColumn(sum, List.of(0), false, false, frame))
            .toList();
    WindowOperator window =
        new WindowOperator(
            OperatorRuns.numbers(count), List.of(), List.of(new SortKey(0, false, false)), columns);
    long total = (long) count * (count - 1) / 2;
    assertThat(OperatorRuns.byWorld(window, OperatorRuns.execution(1), 1).get(0).get(3))
        .containsExactly(3L, 6L, total - 3, total);
  }
}
