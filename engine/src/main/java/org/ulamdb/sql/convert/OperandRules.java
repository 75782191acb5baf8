package org.ulamdb.sql.convert;

import java.util.List;
import java.util.Set;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.aggregate.QuantileLevel;
import org.ulamdb.bundle.DataType;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Rex;

/** The rules for a function's operands that go beyond their types. */
final class OperandRules {
  private static final Set<String> COMPUTING =
      Set.of("+", "-", "*", "%", "mod", "abs", "round", "floor", "ceil", "ceiling", "trunc", "sum");

  /** Aggregates whose second argument must be the same for all rows and worlds. */
  private static final Set<String> WITH_SETTING =
      Set.of("quantile_cont", "quantile_disc", "string_agg", "listagg");

  private OperandRules() {}

  /**
   * Checks the operands of a call. If its result is random, arithmetic on DECIMAL is moved to
   * DOUBLE, which is far faster. A DECIMAL that is only compared or chosen keeps its type and every
   * digit.
   */
  static List<RexNode> prepare(String function, List<RexNode> operands, boolean random) {
    if (WITH_SETTING.contains(function)
        && operands.size() == 2
        && Rex.arguments(operands).get(1).literal() == null) {
      throw UlamException.invalidStatement(
          "The second argument of " + function + " must be a constant, and not NULL.");
    }
    if (function.equals("quantile_disc")
        && operands.size() == 2
        && Rex.arguments(operands).get(1).literal() instanceof Number level) {
      return List.of(operands.get(0), Rex.literal(QuantileLevel.TYPE, QuantileLevel.of(level)));
    }
    return random && COMPUTING.contains(function)
        ? operands.stream()
            .map(each -> Rex.type(each).isDecimal() ? Rex.cast(each, DataType.DOUBLE) : each)
            .toList()
        : operands;
  }
}
