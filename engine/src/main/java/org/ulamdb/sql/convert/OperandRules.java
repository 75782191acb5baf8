package org.ulamdb.sql.convert;

import java.util.List;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.aggregate.AggregateFunction;
import org.ulamdb.aggregate.AggregateFunctions;
import org.ulamdb.aggregate.QuantileLevel;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.OperandPolicy;
import org.ulamdb.function.ScalarFunction;
import org.ulamdb.function.library.ScalarFunctions;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Rex;

/** The rules for a function's operands that go beyond their types. */
final class OperandRules {
  private OperandRules() {}

  /**
   * Checks the operands of a call. If its result is random, arithmetic on DECIMAL is moved to
   * DOUBLE, which is far faster. A DECIMAL that is only compared or chosen keeps its type and every
   * digit.
   */
  static List<RexNode> prepare(String function, List<RexNode> operands, boolean random) {
    OperandPolicy policy = policyOf(function);
    if ((policy == OperandPolicy.SETTING || policy == OperandPolicy.EXACT_LEVEL)
        && operands.size() == 2
        && Rex.arguments(operands).get(1).literal() == null) {
      throw UlamException.invalidStatement(
          "The second argument of " + function + " must be a constant, and not NULL.");
    }
    if (policy == OperandPolicy.EXACT_LEVEL
        && operands.size() == 2
        && Rex.arguments(operands).get(1).literal() instanceof Number level) {
      return List.of(operands.get(0), Rex.literal(QuantileLevel.TYPE, QuantileLevel.of(level)));
    }
    return random && policy == OperandPolicy.ARITHMETIC
        ? operands.stream()
            .map(each -> Rex.type(each).isDecimal() ? Rex.cast(each, DataType.DOUBLE) : each)
            .toList()
        : operands;
  }

  private static OperandPolicy policyOf(String function) {
    return ScalarFunctions.find(function)
        .map(ScalarFunction::operandPolicy)
        .or(() -> AggregateFunctions.find(function).map(AggregateFunction::operandPolicy))
        .orElse(OperandPolicy.AS_WRITTEN);
  }
}
