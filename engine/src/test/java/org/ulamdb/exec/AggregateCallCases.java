package org.ulamdb.exec;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ulamdb.aggregate.AggregateFunctions;
import org.ulamdb.aggregate.ResolvedAggregate;
import org.ulamdb.aggregate.window.ResolvedWindowFunction;
import org.ulamdb.aggregate.window.WindowFunctions;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.expression.ScalarExpression;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.function.ScalarArgument;

/** Calls of functions on the columns of {@link RandomRows}, both as plans and as SQL. */
public final class AggregateCallCases {
  /** The columns of the rows that {@link #withLiterals} gives. */
  public static final List<String> NAMES =
      Stream.concat(
              RandomRows.NAMES.stream(),
              Stream.of("0.55", "0.3::DOUBLE", "'; '", "0::BIGINT", "2::BIGINT", "-1::BIGINT"))
          .toList();

  private static final List<ScalarExpression> LITERALS =
      List.of(
          new ScalarExpression.Constant(DataType.decimal(3, 2), new BigDecimal("0.55")),
          new ScalarExpression.Constant(DataType.DOUBLE, 0.3),
          new ScalarExpression.Constant(DataType.VARCHAR, "; "),
          new ScalarExpression.Constant(DataType.BIGINT, 0L),
          new ScalarExpression.Constant(DataType.BIGINT, 2L),
          new ScalarExpression.Constant(DataType.BIGINT, -1L));

  /** At least one call of every aggregate. */
  public static final List<Call> AGGREGATES =
      parse(
          """
          count() count(s) count_if(b) sum(n) sum(y) sum(x) sum(d) avg(n) avg(y) mean(d) product(x)
          min(n) max(n) min(y) max(x) min(s) max(s) min(d) max(t) min(b) any_value(s) any_value(y)
          arg_min(s,y) arg_max(y,n) min_by(n,s) max_by(t,d) bool_and(b) bool_or(b) every(b)
          var_samp(y) variance(x) var_pop(x) stddev(y) stddev_samp(x) stddev_pop(y)
          covar_samp(y,x) covar_pop(x,y) corr(y,x) regr_slope(y,x) regr_intercept(y,x) regr_r2(y,x)
          regr_r2(x,y) skewness(x) kurtosis(x) mad(y) median(y) median(s) quantile_cont(y,0.55)
          quantile_cont(x,0.3::DOUBLE) quantile_disc(s,0.55) quantile_disc(d,0.3::DOUBLE)
          mode(n) mode(s) string_agg(s) listagg(s,';_')
          """);

  /** A function's name and the columns or literals that it is given. */
  public record Call(String name, List<String> arguments) {
    public List<Integer> columns() {
      return arguments.stream().map(NAMES::indexOf).toList();
    }

    List<ScalarArgument> types() {
      return columns().stream()
          .map(column -> ScalarArgument.of(columnsAndLiterals().get(column).type()))
          .toList();
    }

    public ResolvedAggregate aggregate() {
      ResolvedAggregate call = AggregateFunctions.find(name).orElseThrow().bind(types());
      assertThat(call.parameters()).isEqualTo(types().stream().map(ScalarArgument::type).toList());
      return call;
    }

    public ResolvedWindowFunction window() {
      return WindowFunctions.find(name)
          .map(function -> function.bind(types()))
          .orElseGet(() -> ResolvedWindowFunction.of(aggregate()));
    }

    public String argumentList() {
      return String.join(", ", arguments);
    }
  }

  private AggregateCallCases() {}

  /** Reads calls with white space between them. An underscore in a string stands for a space. */
  public static List<Call> parse(String calls) {
    return Arrays.stream(calls.strip().split("\\s+"))
        .map(text -> List.of(text.replace("_'", " '").split("[(,)]")))
        .map(parts -> new Call(parts.get(0), parts.subList(1, parts.size())))
        .toList();
  }

  public static Operator withLiterals(Operator rows) {
    return new ProjectOperator(rows, columnsAndLiterals());
  }

  private static List<ScalarExpression> columnsAndLiterals() {
    return Stream.concat(RandomRows.NAMES.stream().map(RandomRows::column), LITERALS.stream())
        .toList();
  }

  /** Reads an ORDER BY list. */
  public static List<SortKey> order(String sql) {
    return Arrays.stream(sql.split(", "))
        .filter(key -> !key.isEmpty())
        .map(
            key ->
                new SortKey(
                    RandomRows.index(key.split(" ", -1)[0]),
                    key.contains("DESC"),
                    key.contains("NULLS FIRST")))
        .toList();
  }
}
