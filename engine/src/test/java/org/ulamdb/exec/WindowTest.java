package org.ulamdb.exec;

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
import org.ulamdb.aggregate.WindowCall;
import org.ulamdb.bundle.Type;

class WindowTest {
  private static final List<Calls.Call> BY_PEERS =
      Calls.parse("rank() dense_rank() percent_rank() cume_dist()");
  private static final List<Calls.Call> NAVIGATION =
      Calls.parse(
          """
          lag(s) lead(y) lag(n,2::BIGINT,k) lead(x,-1::BIGINT,y) lag(s,0::BIGINT) lead(n,k,n)
          first_value(s) last_value(y) nth_value(d,2::BIGINT) nth_value(t,n)
          """);
  private static final List<Calls.Call> UNORDERED =
      Calls.parse(
          "count() count(x) sum(n) sum(y) avg(d) min(y) max(s) stddev(x) median(y) bool_or(b)");
  private static final List<Calls.Call> ORDERED =
      Calls.parse("row_number() ntile(2::BIGINT) string_agg(s) any_value(n)");

  private record Case(Oracle oracle, Operator rows, String partition, String order) {
    void check(List<Calls.Call> calls, String unit, String start, String end, String option)
        throws SQLException {
      Frame frame = new Frame(Frame.Unit.valueOf(unit), bound(start), bound(end));
      boolean distinct = option.equals("DISTINCT");
      boolean ignoreNulls = option.equals("IGNORE NULLS");
      List<WindowColumn> columns = new ArrayList<>();
      List<Integer> kept = new ArrayList<>(List.of(0));
      List<String> select = new ArrayList<>(List.of("w, id"));
      for (Calls.Call call : calls) {
        WindowCall bound = call.window();
        kept.add(Calls.NAMES.size() + columns.size());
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
          new Window(new Split(Calls.withLiterals(rows), keys), keys, Calls.order(order), columns);
      String ties = order.isEmpty() ? "arrival" : ", arrival";
      String orderBy = order + (unit.equals("ROWS") ? ties : "");
      oracle.check(
          new Filter(window, new Expression.Constant(Type.BOOLEAN, true), kept),
          "SELECT %s FROM r WINDOW f AS (PARTITION BY w%s %s %s BETWEEN %s AND %s)"
              .formatted(
                  String.join(", ", select),
                  partition.isEmpty() ? "" : ", " + partition,
                  orderBy.isEmpty() ? "" : "ORDER BY " + orderBy,
                  unit,
                  sql(start, "PRECEDING"),
                  sql(end, "FOLLOWING")));
    }

    private static Frame.Bound bound(String offset) {
      return offset.equals("*") ? Frame.Bound.UNBOUNDED : new Frame.Bound(new BigDecimal(offset));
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

  private static List<Calls.Call> both(List<Calls.Call> first, List<Calls.Call> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  @ParameterizedTest
  @EnumSource(names = {"MIXED", "EVERYWHERE"})
  void rowsFramesEqualDuckDb(RandomRows.Presence presence) throws SQLException {
    RandomRows rows = new RandomRows(2, 24, presence);
    try (Oracle oracle = new Oracle()) {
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
        window.check(Calls.parse("count(s) sum(n)"), "ROWS", "-4", "0", "DISTINCT");
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MIXED", "EVERYWHERE"})
  void rangeFramesEqualDuckDb(RandomRows.Presence presence) throws SQLException {
    RandomRows rows = new RandomRows(3, 24, presence);
    try (Oracle oracle = new Oracle()) {
      oracle.load("r", rows, RandomRows.NAMES);
      for (String order : List.of("", "k", "b DESC, s", "y NULLS FIRST")) {
        new Case(oracle, rows, "", order).check(both(BY_PEERS, UNORDERED), "RANGE", "*", "0", "");
        new Case(oracle, rows, "k", order).check(both(BY_PEERS, UNORDERED), "RANGE", "0", "*", "");
      }
      for (String order : List.of("n", "k DESC", "x DESC NULLS FIRST", "d NULLS FIRST", "t DESC")) {
        for (String frame : List.of("-1 1", "* -1", "1 2", "-2 0", "1 *")) {
          String[] ends = frame.split(" ", -1);
          new Case(oracle, rows, "", order)
              .check(Calls.parse("count() sum(y)"), "RANGE", ends[0], ends[1], "");
        }
      }
      for (String order : List.of("n", "n DESC", "y", "d DESC")) {
        new Case(oracle, rows, "", order)
            .check(Calls.parse("count() sum(y)"), "RANGE", "-1.5", "0.5", "");
      }
    }
  }

  @Test
  void aLimitKeepsTheRowsThatRowNumberWould() throws SQLException {
    RandomRows rows = new RandomRows(4, 60, RandomRows.Presence.MIXED);
    try (Oracle oracle = new Oracle()) {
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
              new Limit(rows, Calls.order(order), range[0], range[1]),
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
    WindowCall sum = WindowCall.of(Runs.bind("sum", List.of(Type.BIGINT)));
    List<WindowColumn> columns =
        Stream.of(
                Frame.DEFAULT,
                new Frame(Frame.Unit.ROWS, Frame.Bound.CURRENT_ROW, Frame.Bound.UNBOUNDED),
                new Frame(Frame.Unit.ROWS, Frame.Bound.UNBOUNDED, Frame.Bound.UNBOUNDED))
            .map(frame -> new WindowColumn(sum, List.of(0), false, false, frame))
            .toList();
    Window window =
        new Window(Runs.numbers(count), List.of(), List.of(new SortKey(0, false, false)), columns);
    long total = (long) count * (count - 1) / 2;
    assertThat(Runs.byWorld(window, Runs.execution(1), 1).get(0).get(3))
        .containsExactly(3L, 6L, total - 3, total);
  }
}
