package org.ulamdb.sql.build;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Enums;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlNode;
import org.ulamdb.function.datetime.DateUnit;
import org.ulamdb.grammar.UlamLexer;
import org.ulamdb.grammar.UlamParser.BinaryContext;
import org.ulamdb.grammar.UlamParser.IntervalCastContext;
import org.ulamdb.grammar.UlamParser.IntervalContext;
import org.ulamdb.grammar.UlamParser.SignedContext;
import org.ulamdb.grammar.UlamParser.StringLiteralContext;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;

/**
 * An expression whose value is an interval. There is no such type, so it is read from the text, as
 * amounts of units, and used up where it stands.
 */
record IntervalValue(ExpressionBuilder expressions, ParserRuleContext where, List<Amount> amounts) {
  private static final Pattern PART =
      Pattern.compile("\\G\\s*([+-]?\\d+(?:\\.\\d+)?)\\s*([a-zA-Z]*)\\s*");

  record Amount(DateUnit unit, SqlNode count) {}

  /**
   * Reads a literal, a cast of text, or such an interval negated, multiplied by a number or added
   * to another.
   */
  static Optional<IntervalValue> of(ExpressionBuilder expressions, ParserRuleContext written) {
    if (!isInterval(written)) {
      return Optional.empty();
    }
    return Optional.of(
        new IntervalValue(
            expressions, written, amounts(expressions, ExpressionBuilder.bare(written))));
  }

  static boolean isInterval(ParserRuleContext written) {
    ParserRuleContext bare = ExpressionBuilder.bare(written);
    if (bare instanceof BinaryContext binary) {
      return switch (binary.operator.getText()) {
        case "*" -> isInterval(binary.right) || isInterval(binary.left);
        case "+", "-" -> isInterval(binary.right) && isInterval(binary.left);
        default -> false;
      };
    }

    return bare instanceof IntervalContext
        || (bare instanceof SignedContext signed && isInterval(signed.operand))
        || bare instanceof IntervalCastContext;
  }

  private static List<Amount> amounts(ExpressionBuilder expressions, ParserRuleContext bare) {
    Function<ParserRuleContext, IntervalValue> inner = part -> of(expressions, part).orElseThrow();
    if (bare instanceof SignedContext signed) {
      return inner.apply(signed.operand).signed(signed.operator).amounts;
    }
    if (bare instanceof BinaryContext binary && binary.operator.getText().equals("*")) {
      boolean intervalLast = isInterval(binary.right);
      SqlNode factor = expressions.visit(intervalLast ? binary.left : binary.right);
      return inner
          .apply(intervalLast ? binary.right : binary.left)
          .map(count -> expressions.call("*", binary, factor, count))
          .amounts;
    }
    if (bare instanceof BinaryContext sum) {
      return Rels.concat(
          inner.apply(sum.left).amounts, inner.apply(sum.right).signed(sum.operator).amounts);
    }
    if (!(bare instanceof IntervalContext literal)) {
      Optional<StringLiteralContext> text =
          ParseTrees.sole(((IntervalCastContext) bare).operand, StringLiteralContext.class);
      return parse(
          expressions, bare, text.map(each -> ParseTrees.string(each.getStart())).orElse(""), "");
    }
    String unit = literal.unit == null ? "" : literal.unit.getText();
    if (literal.NAMED_PARAMETER() != null) {
      SqlNode count = expressions.parameter(literal, literal.NAMED_PARAMETER().getSymbol());
      return List.of(new Amount(unit(literal, unit), count));
    }
    if (literal.expression() != null) {
      return List.of(new Amount(unit(literal, unit), expressions.visit(literal.expression())));
    }
    String text =
        literal.STRING() != null
            ? ParseTrees.string(literal.STRING().getSymbol())
            : (literal.getChild(1).getText().equals("-") ? "-" : "") + literal.INTEGER().getText();
    return parse(expressions, literal, text, unit);
  }

  private static List<Amount> parse(
      ExpressionBuilder expressions, ParserRuleContext where, String text, String unit) {
    List<Amount> amounts = new ArrayList<>();
    Matcher part = PART.matcher(text);
    int end = 0;
    while (part.find()) {
      String number = part.group(1);
      amounts.add(
          new Amount(
              unit(where, part.group(2).isEmpty() ? unit : part.group(2)),
              expressions.number(
                  where, number, number.contains(".") ? UlamLexer.DECIMAL : UlamLexer.INTEGER)));
      end = part.end();
    }
    if (amounts.isEmpty() || end < text.length()) {
      throw Positions.invalid(
          where,
          "Write an interval as numbers with units, as in INTERVAL '1 year 6 months' or INTERVAL (n) DAY.");
    }
    return amounts;
  }

  private static DateUnit unit(ParserRuleContext where, String word) {
    String name = word.toUpperCase(Locale.ROOT).replaceFirst("S$", "");
    return Enums.getIfPresent(DateUnit.class, name)
        .toJavaUtil()
        .orElseThrow(
            () ->
                Positions.invalid(
                    where,
                    "The unit '%s' is not known. Use one of: %s."
                        .formatted(
                            word,
                            Stream.of(DateUnit.values())
                                .map(DateUnit::word)
                                .collect(joining(", ")))));
  }

  private IntervalValue map(UnaryOperator<SqlNode> change) {
    return new IntervalValue(
        expressions,
        where,
        amounts.stream().map(each -> new Amount(each.unit, change.apply(each.count))).toList());
  }

  /** This interval after a plus or a minus. */
  IntervalValue signed(Token sign) {
    return sign.getText().equals("-") ? map(count -> expressions.call("-", where, count)) : this;
  }

  /**
   * A moment moved by this interval. The months go first and together, since a day may be cut to
   * fit one.
   */
  SqlNode addedTo(SqlNode moment) {
    SqlNode moved = moment;
    List<Amount> steps =
        new ArrayList<>(amounts.stream().filter(each -> each.unit.months() == 0).toList());
    if (steps.size() < amounts.size()) {
      steps.add(
          0,
          amounts.size() == 1
              ? amounts.get(0)
              : new Amount(DateUnit.MONTH, total(DateUnit::months)));
    }
    for (Amount step : steps) {
      moved =
          expressions.derived(
              "move by " + step.unit,
              where,
              of -> TimeArithmetic.moved(of.get(0), of.get(1), step.unit),
              moved,
              step.count);
    }
    return moved;
  }

  /** Whether its {@link #length} is in months, and not in microseconds. */
  boolean isInMonths() {
    long inMonths = amounts.stream().filter(each -> each.unit.months() > 0).count();
    if (inMonths > 0 && inMonths < amounts.size()) {
      throw Positions.unsupported(
          where.getStart(),
          "Here an interval cannot mix months with shorter units. Use one or the other.");
    }
    return inMonths > 0;
  }

  SqlNode length() {
    return total(isInMonths() ? DateUnit::months : DateUnit::micros);
  }

  private SqlNode total(ToLongFunction<DateUnit> size) {
    return amounts.stream()
        .filter(each -> size.applyAsLong(each.unit) > 0)
        .map(
            each ->
                expressions.derived(
                    "in " + each.unit + size.applyAsLong(each.unit),
                    where,
                    of -> scaled(of.get(0), each.unit, size),
                    each.count))
        .reduce((left, right) -> expressions.call("+", where, left, right))
        .orElseThrow();
  }

  private static RexNode scaled(RexNode count, DateUnit unit, ToLongFunction<DateUnit> size) {
    if (unit.months() > 0 && !Rex.type(count).isInteger()) {
      throw UlamException.invalidStatement("A number of months or years must be an integer.");
    }
    return TimeArithmetic.times(count, size.applyAsLong(unit));
  }
}
