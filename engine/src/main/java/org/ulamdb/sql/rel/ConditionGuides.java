package org.ulamdb.sql.rel;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;
import org.ulamdb.bundle.DataType;

/**
 * Derives from a condition the importance functions that guide splitting: measures of the distance
 * to it. Each comparison gives a margin, which reaches zero when it holds. AND joins margins into
 * one guide. OR gives a guide for each alternative, so that a way to the event is explored even if
 * another looks nearer.
 */
public final class ConditionGuides {
  private static final int MAX_GUIDES = 8;

  /** They fail only on overflow, so no condition is written to guard them. */
  private static final Set<String> HARMLESS = Set.of("+", "-", "*", "abs");

  private static final RexNode ZERO = Rex.literal(DataType.DOUBLE, 0.0);
  private static final RexNode UNMET = Rex.literal(DataType.DOUBLE, -1.0);

  private final int firstState;
  private final int endOfState;
  private final int maxGuides;

  /** Takes the range of the input columns that are the state. */
  public ConditionGuides(int firstState, int endOfState, boolean throughout) {
    this.firstState = firstState;
    this.endOfState = endOfState;
    // A path that must survive can pass from one alternative to another.
    maxGuides = throughout ? 1 : MAX_GUIDES;
  }

  /** The margins of each guide. There is at least one guide, and it has at least one margin. */
  public List<List<RexNode>> of(RexNode condition) {
    List<List<RexNode>> guides =
        alternatives(condition, true, List.of()).stream()
            .filter(margins -> !margins.isEmpty())
            .distinct()
            .toList();
    return guides.isEmpty() ? List.of(List.of(ZERO)) : guides;
  }

  /** One margin for a condition on a row of some width, which is zero or more where it holds. */
  public static RexNode margin(RexNode condition, int width) {
    return merged(new ConditionGuides(0, width, false).of(condition)).get(0).get(0);
  }

  /** Whether a guide only says if some tests hold, and not how near they are to it. */
  public static boolean isBlind(List<RexNode> margins) {
    return margins.stream()
        .allMatch(each -> each.isA(SqlKind.CASE) && Rex.operands(each).contains(UNMET));
  }

  /**
   * The side of a sole comparison that depends on the state, if the other does not.
   *
   * @param rising whether it must rise for the comparison to hold
   */
  public record Quantity(RexNode value, boolean rising) {}

  public Optional<Quantity> quantityOf(RexNode condition) {
    String name = name(condition);
    List<RexNode> sides = Rex.operands(condition);
    if (!name.matches("[<>]=?")
        || !isMeasurable(sides.get(0))
        || varies(sides.get(0)) == varies(sides.get(1))) {
      return Optional.empty();
    }
    boolean left = varies(sides.get(0));
    return Optional.of(new Quantity(number(sides.get(left ? 0 : 1)), name.startsWith(">") == left));
  }

  private boolean varies(RexNode expression) {
    return RelOptUtil.InputFinder.bits(expression)
        .intersects(ImmutableBitSet.range(firstState, endOfState));
  }

  private static String name(RexNode expression) {
    return Rex.operator(expression, ScalarOperator.class).map(ScalarOperator::getName).orElse("");
  }

  /**
   * The ways in which a condition can come to be true, or else false.
   *
   * @param guards what the query has tested before it evaluates this part
   */
  private List<List<RexNode>> alternatives(
      RexNode condition, boolean wanted, List<RexNode> guards) {
    if (!varies(condition)) {
      return List.of(List.of());
    }
    List<RexNode> operands = Rex.operands(condition);
    String name = name(condition);
    if (condition.isA(SqlKind.AND) || condition.isA(SqlKind.OR)) {
      return connected(condition, wanted, guards);
    }
    if (name.matches("not|is (not )?(true|false)")) {
      boolean same = name.equals("is true") || name.equals("is not false");
      return alternatives(operands.get(0), wanted == same, guards);
    }
    if (name.equals("in")) {
      List<RexNode> equalities =
          operands.stream().skip(1).map(each -> Rex.call("=", operands.get(0), each)).toList();
      return alternatives(Rex.or(equalities), wanted, guards);
    }
    List<List<RexNode>> found =
        name.matches("[<>]=?|=|<>") && isMeasurable(operands.get(0))
            ? compared(name, number(operands.get(0)), number(operands.get(1)), wanted)
            : List.of(List.of(flag(condition, wanted)));
    if (guards.isEmpty() || !needsGuard(condition)) {
      return found;
    }
    return found.stream()
        .map(
            margins ->
                margins.stream()
                    .map(
                        each ->
                            Rex.choose(Rex.and(guards), each, Rex.literal(DataType.DOUBLE, null)))
                    .toList())
        .toList();
  }

  private List<List<RexNode>> connected(RexNode condition, boolean wanted, List<RexNode> guards) {
    boolean isAnd = condition.isA(SqlKind.AND);
    List<List<RexNode>> all = null;
    List<RexNode> reached = new ArrayList<>(guards);
    for (RexNode operand : Rex.operands(condition)) {
      List<List<RexNode>> next = alternatives(operand, wanted, reached);
      all = all == null ? next : isAnd == wanted ? both(all, next) : either(all, next);
      reached.add(Rex.call(isAnd ? "is not false" : "is not true", operand));
    }
    return requireNonNull(all);
  }

  private List<List<RexNode>> both(List<List<RexNode>> first, List<List<RexNode>> second) {
    List<List<RexNode>> others = first.size() * second.size() > maxGuides ? merged(second) : second;
    return first.stream()
        .flatMap(left -> others.stream().map(right -> Rels.<RexNode>concat(left, right)))
        .toList();
  }

  private List<List<RexNode>> either(List<List<RexNode>> first, List<List<RexNode>> second) {
    List<List<RexNode>> all = Rels.concat(first, second);
    return all.size() <= maxGuides
        ? all
        : Rels.concat(
            all.subList(0, maxGuides - 1), merged(all.subList(maxGuides - 1, all.size())));
  }

  /** One guide for several alternatives: the margin of the nearest. */
  private static List<List<RexNode>> merged(List<List<RexNode>> alternatives) {
    List<RexNode> margins =
        alternatives.stream()
            .filter(each -> !each.isEmpty())
            .map(each -> extreme("least", each))
            .toList();
    return List.of(margins.isEmpty() ? List.of() : List.of(extreme("greatest", margins)));
  }

  private static RexNode extreme(String function, List<RexNode> values) {
    return values.size() == 1 ? values.get(0) : Rex.call(function, values.toArray(RexNode[]::new));
  }

  private List<List<RexNode>> compared(
      String operator, RexNode left, RexNode right, boolean wanted) {
    if (operator.equals("=") || operator.equals("<>")) {
      return operator.equals("=") == wanted
          ? both(atLeast(left, right), atLeast(right, left))
          : either(atLeast(left, right), atLeast(right, left));
    }
    return operator.startsWith(">") == wanted ? atLeast(left, right) : atLeast(right, left);
  }

  /** ABS, GREATEST and LEAST hide alternatives, which are brought out. */
  private List<List<RexNode>> atLeast(RexNode high, RexNode low) {
    List<RexNode> highs = choices(high, "greatest");
    List<RexNode> lows = choices(low, "least");
    if (highs.size() > 1) {
      return highs.stream().map(each -> atLeast(each, low)).reduce(this::either).orElseThrow();
    }
    if (lows.size() > 1) {
      return lows.stream().map(each -> atLeast(high, each)).reduce(this::either).orElseThrow();
    }
    RexNode margin = Rex.call("-", high, low);
    return List.of(varies(margin) ? List.of(margin) : List.of());
  }

  /** The values of which a number is the greatest, or the least. */
  private static List<RexNode> choices(RexNode value, String extreme) {
    RexNode inner = isWidened(value) ? Rex.operands(value).get(0) : value;
    List<RexNode> operands = Rex.operands(inner);
    if (isWidened(inner)) {
      return choices(inner, extreme);
    }
    if (name(inner).equals("abs") && extreme.equals("greatest")) {
      return List.of(number(operands.get(0)), Rex.call("-", ZERO, number(operands.get(0))));
    }
    return name(inner).equals(extreme)
        ? operands.stream().map(ConditionGuides::number).toList()
        : List.of(value);
  }

  private static boolean isWidened(RexNode value) {
    return name(value).equals(ScalarOperator.CAST)
        && Rex.type(Rex.operands(value).get(0)).isNumeric();
  }

  private static boolean isMeasurable(RexNode value) {
    DataType type = Rex.type(value);
    return type.isNumeric() || type.equals(DataType.DATE) || type.equals(DataType.TIMESTAMP);
  }

  /** A date or a timestamp counts in seconds since 1970. */
  private static RexNode number(RexNode value) {
    return Rex.cast(
        Rex.type(value).isNumeric() ? value : Rex.call("epoch", value), DataType.DOUBLE);
  }

  /** A test that is no comparison of numbers says only whether it holds. */
  private static RexNode flag(RexNode condition, boolean wanted) {
    return Rex.choose(Rex.call(wanted ? "is true" : "is false", condition), ZERO, UNMET);
  }

  private static boolean needsGuard(RexNode condition) {
    return Rex.parts(condition)
        .anyMatch(
            part ->
                Rex.operator(part, ScalarOperator.class)
                        .filter(call -> call.bound().canFail())
                        .isPresent()
                    && !HARMLESS.contains(name(part))
                    && !isWidened(part)
                    && !(name(part).equals("/")
                        && Rex.operands(part).get(1) instanceof RexLiteral));
  }
}
