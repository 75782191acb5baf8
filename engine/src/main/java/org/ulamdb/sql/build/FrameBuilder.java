package org.ulamdb.sql.build;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.sql.SqlNode;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.window.WindowFrame;
import org.ulamdb.grammar.UlamParser.FrameBoundContext;
import org.ulamdb.grammar.UlamParser.FrameContext;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.sql.syntax.SqlNodes;

/**
 * Builds a window's frame. One in intervals becomes a frame in numbers, over a numeric order key.
 */
final class FrameBuilder {
  private final BuildContext context;
  private final FrameContext frame;
  private final ExpressionBuilder expressions;

  /** For each bound that is an interval, whether it is in months. */
  private final Set<Boolean> inMonths = new HashSet<>();

  FrameBuilder(BuildContext context, FrameContext frame) {
    this.context = context;
    this.frame = frame;
    expressions = new ExpressionBuilder(context);
    frame
        .frameBound()
        .forEach(bound -> interval(bound).ifPresent(each -> inMonths.add(each.isInMonths())));
  }

  private Optional<IntervalValue> interval(FrameBoundContext bound) {
    return Optional.ofNullable(bound.interval())
        .flatMap(written -> IntervalValue.of(expressions, written));
  }

  WindowFrame frame() {
    if (frame.GROUPS() != null) {
      throw Positions.unsupported(
          context.at(frame),
          "A GROUPS frame is not supported. Number the groups with dense_rank(), and use a RANGE frame on that.");
    }
    boolean rows = frame.ROWS() != null;
    boolean hasNumber = frame.frameBound().stream().anyMatch(bound -> bound.quantity() != null);
    if (!inMonths.isEmpty() && (rows || hasNumber || inMonths.size() > 1)) {
      throw Positions.invalid(
          context.at(frame),
          "A frame with an interval is a RANGE frame, with both bounds in months or both in shorter units.");
    }
    return new WindowFrame(
        rows ? WindowFrame.Unit.ROWS : WindowFrame.Unit.RANGE,
        bound(frame.frameBound(0), rows, true),
        frame.frameBound().size() > 1
            ? bound(frame.frameBound(1), rows, false)
            : WindowFrame.Bound.CURRENT_ROW);
  }

  /** The key on the scale of the frame's offsets. */
  SqlNode orderKey(SqlNode key) {
    if (inMonths.isEmpty()) {
      return key;
    }
    boolean months = inMonths.contains(true);
    return expressions.derived(
        "frame scale " + months,
        frame,
        of -> {
          if (Rex.type(of.get(0)).isNumeric() || Rex.type(of.get(0)).equals(DataType.VARCHAR)) {
            throw UlamException.invalidStatement(
                "A frame with an interval needs a date or a time as its ORDER BY key.");
          }
          return months ? TimeArithmetic.monthScale(of.get(0)) : TimeArithmetic.micros(of.get(0));
        },
        key);
  }

  private WindowFrame.Bound bound(FrameBoundContext bound, boolean rows, boolean isStart) {
    if (bound.CURRENT() != null) {
      return WindowFrame.Bound.CURRENT_ROW;
    }
    boolean preceding = bound.PRECEDING() != null;
    if (bound.UNBOUNDED() != null) {
      if (preceding != isStart) {
        throw Positions.invalid(
            context.at(bound),
            "A frame can start at UNBOUNDED PRECEDING and end at UNBOUNDED FOLLOWING, not the reverse.");
      }
      return WindowFrame.Bound.UNBOUNDED;
    }
    BigDecimal distance =
        interval(bound)
            .map(each -> length(each, bound))
            .orElseGet(
                () -> context.translation().compiler().parameters().number(bound.getStart()));
    if (distance.signum() < 0) {
      throw Positions.invalid(context.at(bound), "A frame's distance cannot be negative.");
    }
    if (rows) {
      distance =
          BigDecimal.valueOf(
              ParseTrees.whole(
                  context.at(bound), distance, 0, Integer.MAX_VALUE, "A number of rows"));
    }
    return preceding
        ? WindowFrame.Bound.preceding(distance)
        : WindowFrame.Bound.following(distance);
  }

  private BigDecimal length(IntervalValue interval, FrameBoundContext bound) {
    RelNode row =
        context.translation().plan(SqlNodes.row(context.at(bound), List.of(interval.length())));
    if (Rels.expressions(row).get(0) instanceof RexLiteral literal
        && Rex.value(literal) instanceof Long length
        && length >= 0) {
      return BigDecimal.valueOf(length)
          .multiply(
              BigDecimal.valueOf(interval.isInMonths() ? TimeArithmetic.MICROS_PER_LONG_MONTH : 1));
    }
    throw Positions.invalid(
        context.at(bound), "A frame's interval must be a constant, and not negative.");
  }
}
