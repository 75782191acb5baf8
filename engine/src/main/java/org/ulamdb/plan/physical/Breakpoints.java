package org.ulamdb.plan.physical;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.ulamdb.bundle.DataType;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.ScalarOperator;

/**
 * Finds where expressions of one DOUBLE may bend or jump, if they are linear in between. It follows
 * every line that a part can lie on, whichever branch is taken, so it may find more points than
 * there are.
 */
final class Breakpoints {
  private static final int MOST_LINES = 64;
  private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "=", "<>");

  private final RexNode variable;
  private final ToDoubleFunction<RexNode> constants;
  private final Set<Double> points;

  private record Line(double slope, double intercept) {
    Line times(double factor) {
      return new Line(slope * factor, intercept * factor);
    }

    Line plus(Line other) {
      return new Line(slope + other.slope, intercept + other.intercept);
    }
  }

  /**
   * Makes an analysis that adds to a set of points. A jump adds two, so that its own value is a
   * band.
   *
   * @param constants the value of a part without the variable, or NaN
   */
  Breakpoints(RexNode variable, ToDoubleFunction<RexNode> constants, Set<Double> points) {
    this.variable = variable;
    this.constants = constants;
    this.points = points;
  }

  /** Adds the points of a number or a condition. False if it is not piecewise linear. */
  boolean add(RexNode expression) {
    return Rex.type(expression).equals(DataType.BOOLEAN)
        ? addCondition(expression)
        : lines(expression).isPresent();
  }

  private boolean isConstant(RexNode part) {
    return Rex.parts(part).noneMatch(variable::equals);
  }

  private static String nameOf(RexNode part) {
    return Rex.operator(part, ScalarOperator.class).map(ScalarOperator::getName).orElse("");
  }

  /** Only the variable itself may be compared, as any arithmetic could move a tie by rounding. */
  private boolean addCondition(RexNode condition) {
    List<RexNode> operands = Rex.operands(condition);
    if (isConstant(condition)) {
      return true;
    }
    if (COMPARISONS.contains(nameOf(condition)) && operands.contains(variable)) {
      RexNode other = operands.get(1 - operands.indexOf(variable));
      double point = isConstant(other) ? constants.applyAsDouble(other) : Double.NaN;
      return addPoint(point) && addPoint(Math.nextUp(point));
    }
    boolean passesOn =
        condition.isA(SqlKind.AND)
            || condition.isA(SqlKind.OR)
            || Set.of("not", "is null", "is not null").contains(nameOf(condition));
    return passesOn && operands.stream().allMatch(this::add);
  }

  private boolean addPoint(double point) {
    points.add(point + 0.0);
    return Double.isFinite(point);
  }

  private Optional<List<Line>> lines(RexNode part) {
    if (part.equals(variable)) {
      return Optional.of(List.of(new Line(1, 0)));
    }
    if (part instanceof RexLiteral literal && literal.isNull()) {
      return Optional.of(List.of());
    }
    if (isConstant(part)) {
      double value = constants.applyAsDouble(part);
      return Double.isFinite(value) ? Optional.of(List.of(new Line(0, value))) : Optional.empty();
    }
    List<List<Line>> operands = new ArrayList<>();
    for (RexNode operand : Rex.operands(part)) {
      boolean isCondition = Rex.type(operand).equals(DataType.BOOLEAN);
      Optional<List<Line>> own =
          isCondition
              ? Optional.of(List.<Line>of())
                  .filter(none -> part.isA(SqlKind.CASE) && addCondition(operand))
              : lines(operand);
      if (own.isEmpty()) {
        return Optional.empty();
      }
      operands.add(own.get());
    }
    return combined(part, operands).filter(lines -> lines.size() <= MOST_LINES);
  }

  private Optional<List<Line>> combined(RexNode call, List<List<Line>> operands) {
    List<Line> all = operands.stream().flatMap(List::stream).distinct().toList();
    if (call.isA(SqlKind.CASE) || call.isA(SqlKind.COALESCE)) {
      return Optional.of(all);
    }
    if (!Rex.type(call).equals(DataType.DOUBLE) || operands.size() != 2) {
      return Optional.empty();
    }
    List<Line> left = operands.get(0);
    List<Line> right = operands.get(1);
    return switch (nameOf(call)) {
      case "+" -> Optional.of(pairs(left, right, Line::plus));
      case "-" -> Optional.of(differences(left, right));
      case "*" ->
          isFlat(left)
              ? Optional.of(pairs(left, right, (factor, line) -> line.times(factor.intercept())))
              : Optional.of(pairs(left, right, (line, factor) -> line.times(factor.intercept())))
                  .filter(any -> isFlat(right));
      case "least", "greatest" ->
          Optional.of(all)
              .filter(
                  any ->
                      differences(left, right).stream()
                          .allMatch(
                              gap -> gap.slope() == 0 || addPoint(-gap.intercept() / gap.slope())));
      default -> Optional.empty();
    };
  }

  private static boolean isFlat(List<Line> lines) {
    return lines.stream().allMatch(line -> line.slope() == 0);
  }

  private static List<Line> differences(List<Line> left, List<Line> right) {
    return pairs(left, right, (first, second) -> first.plus(second.times(-1)));
  }

  private static List<Line> pairs(
      List<Line> left, List<Line> right, BinaryOperator<Line> operation) {
    return left.stream()
        .flatMap(first -> right.stream().map(second -> operation.apply(first, second)))
        .distinct()
        .toList();
  }
}
