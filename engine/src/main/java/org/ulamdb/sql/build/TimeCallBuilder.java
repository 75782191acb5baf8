package org.ulamdb.sql.build;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;
import org.apache.calcite.sql.SqlNode;
import org.ulamdb.bundle.DataType;
import org.ulamdb.grammar.UlamParser.AlterTableContext;
import org.ulamdb.grammar.UlamParser.AtTimeZoneContext;
import org.ulamdb.grammar.UlamParser.BinaryContext;
import org.ulamdb.grammar.UlamParser.ColumnReferenceContext;
import org.ulamdb.grammar.UlamParser.CreateTableContext;
import org.ulamdb.grammar.UlamParser.ExpressionContext;
import org.ulamdb.grammar.UlamParser.FunctionCallContext;
import org.ulamdb.grammar.UlamParser.StatementContext;
import org.ulamdb.grammar.UlamParser.StringLiteralContext;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;

/** Builds the calls that take an interval or read the clock, and AT TIME ZONE. */
final class TimeCallBuilder {
  static final List<String> USAGES =
      List.of("now()", "today()", "time_bucket(interval, date or timestamp[, origin])");

  private static final Map<String, DataType> CLOCK_WORDS =
      Map.of(
          "current_date", DataType.DATE,
          "current_time", DataType.TIME,
          "current_timestamp", DataType.TIMESTAMP,
          "localtime", DataType.TIME,
          "localtimestamp", DataType.TIMESTAMP);

  private final BuildContext context;
  private final ExpressionBuilder expressions;

  TimeCallBuilder(BuildContext context) {
    this.context = context;
    expressions = new ExpressionBuilder(context);
  }

  /** A word such as CURRENT_DATE, unless a column has that name. */
  Optional<SqlNode> clockWord(ColumnReferenceContext word) {
    return Optional.ofNullable(CLOCK_WORDS.get(word.getText().toLowerCase(Locale.ROOT)))
        .filter(type -> !context.translation().columnNames().contains(word.getText()))
        .map(type -> clock(word, type));
  }

  private SqlNode clock(ParserRuleContext where, DataType type) {
    ParserRuleContext statement = where;
    while (!(statement instanceof StatementContext)) {
      statement = statement.getParent();
    }
    boolean isDefault =
        statement instanceof CreateTableContext || statement instanceof AlterTableContext;
    SqlNode now =
        isDefault
            ? expressions.derived("now", where, none -> Rex.storeClock())
            : expressions.constant(
                where, DataType.TIMESTAMP, context.functions().environment().now());
    return expressions.form(new ExpressionForm.Cast(type, false), where, now);
  }

  /** The call, if it is one of these. */
  Optional<SqlNode> call(String name, FunctionCallContext call) {
    if (name.equals("now") || name.equals("today") || CLOCK_WORDS.containsKey(name)) {
      if (call.arguments() != null) {
        throw Positions.invalid(context.at(call), name + " takes no arguments.");
      }
      return Optional.of(
          clock(
              call,
              CLOCK_WORDS.getOrDefault(
                  name, name.equals("now") ? DataType.TIMESTAMP : DataType.DATE)));
    }
    if (!Set.of("time_bucket", "date_add", "epoch", "date_part", "datepart").contains(name)) {
      return Optional.empty();
    }
    List<ExpressionContext> arguments = CallBuilder.positional(call);
    if (name.equals("time_bucket")) {
      return Optional.of(bucket(call, arguments));
    }
    if (name.equals("epoch")) {
      return arguments.size() == 1 ? part("epoch", arguments.get(0)) : Optional.empty();
    }
    if (arguments.size() != 2) {
      return Optional.empty();
    }
    return name.equals("date_add")
        ? IntervalValue.of(expressions, arguments.get(1))
            .map(interval -> interval.addedTo(expressions.visit(arguments.get(0))))
        : ParseTrees.sole(arguments.get(0), StringLiteralContext.class)
            .flatMap(field -> part(ParseTrees.string(field.getStart()), arguments.get(1)));
  }

  /** A field of an expression, if that is a difference, and so perhaps one of timestamps. */
  Optional<SqlNode> part(String field, ParserRuleContext operand) {
    return difference(operand)
        .map(
            sides ->
                expressions.derived(
                    field + " of difference",
                    sides,
                    of -> TimeArithmetic.partOfDifference(field, of.get(0), of.get(1)),
                    expressions.visit(sides.left),
                    expressions.visit(sides.right)));
  }

  private static Optional<BinaryContext> difference(ParserRuleContext written) {
    return ExpressionBuilder.bare(written) instanceof BinaryContext binary
            && binary.operator.getText().equals("-")
            && !IntervalValue.isInterval(binary.right)
        ? Optional.of(binary)
        : Optional.empty();
  }

  /** One side of a comparison between an interval and a difference of moments, in days. */
  SqlNode inDays(ParserRuleContext side) {
    Optional<IntervalValue> interval =
        IntervalValue.of(expressions, side).filter(each -> !each.isInMonths());
    if (interval.isPresent()) {
      return expressions.derived(
          "in days", side, of -> TimeArithmetic.inDays(of.get(0)), interval.get().length());
    }
    BinaryContext sides =
        difference(side)
            .orElseThrow(
                () ->
                    Positions.unsupported(
                        context.at(side),
                        "Only a difference that is written out, b - a, can be compared with an interval, of weeks or shorter units. Write b > a + INTERVAL ... instead."));
    return expressions.derived(
        "days",
        side,
        of -> TimeArithmetic.days(of.get(0), of.get(1)),
        expressions.visit(sides.left),
        expressions.visit(sides.right));
  }

  private SqlNode bucket(FunctionCallContext call, List<ExpressionContext> arguments) {
    IntervalValue width =
        arguments.stream()
            .findFirst()
            .filter(
                first ->
                    (arguments.size() == 2 || arguments.size() == 3)
                        && !IntervalValue.isInterval(Iterables.getLast(arguments)))
            .flatMap(first -> IntervalValue.of(expressions, first))
            .orElseThrow(
                () ->
                    Positions.invalid(
                        context.at(call),
                        "This function is called as " + Iterables.getLast(USAGES) + "."));
    boolean inMonths = width.isInMonths();
    List<SqlNode> operands =
        Rels.concat(
            List.of(width.length()), expressions.visitAll(arguments.subList(1, arguments.size())));
    return expressions.derived(
        "time_bucket " + inMonths,
        call,
        of ->
            TimeArithmetic.bucket(of.get(1), of.get(0), inMonths, of.size() > 2 ? of.get(2) : null),
        operands.toArray(SqlNode[]::new));
  }

  /**
   * SQL turns a local time into an instant, and an instant into a local time. An instant is here a
   * TIMESTAMP in UTC, so only its expression tells it apart.
   */
  SqlNode atTimeZone(AtTimeZoneContext at) {
    if (!at.time.getText().equalsIgnoreCase("TIME")) {
      throw Positions.invalid(context.at(at.time), "Write AT TIME ZONE 'zone'.");
    }
    return expressions.call(
        isInstant(at.operand) ? "from_utc" : "to_utc",
        at,
        expressions.visit(at.operand),
        expressions.constant(at, DataType.VARCHAR, ParseTrees.string(at.zone)));
  }

  private static boolean isInstant(ParserRuleContext written) {
    ParserRuleContext bare = ExpressionBuilder.bare(written);
    if (bare instanceof AtTimeZoneContext at) {
      return !isInstant(at.operand);
    }
    if (bare instanceof BinaryContext moved) {
      return isInstant(moved.left) || isInstant(moved.right);
    }
    if (bare instanceof FunctionCallContext call) {
      String name = CallBuilder.name(call).toLowerCase(Locale.ROOT);
      return Set.of("now", "current_timestamp", "to_timestamp").contains(name)
          || (Set.of("date_trunc", "time_bucket", "date_add").contains(name)
              && CallBuilder.positional(call).stream().anyMatch(TimeCallBuilder::isInstant));
    }
    return bare.getText().equalsIgnoreCase("current_timestamp");
  }
}
