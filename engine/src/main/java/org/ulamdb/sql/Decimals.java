package org.ulamdb.sql;

import java.util.List;
import java.util.Set;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.Type;
import org.ulamdb.sql.rel.Rex;

/**
 * Random arithmetic on DECIMAL runs in DOUBLE, a hundred times faster. A DECIMAL that is only
 * passed on, compared or chosen keeps its type and every digit.
 */
final class Decimals {
  private static final Set<String> COMPUTING =
      Set.of(
          "+",
          "-",
          "*",
          "%",
          "mod",
          "abs",
          "round",
          "floor",
          "ceil",
          "ceiling",
          "trunc",
          "sum",
          "median",
          "quantile_cont");

  private Decimals() {}

  static boolean computedBy(String function) {
    return COMPUTING.contains(function);
  }

  static List<RexNode> asDoubles(List<RexNode> operands) {
    return operands.stream()
        .map(each -> Rex.type(each).isDecimal() ? Rex.cast(each, Type.DOUBLE) : each)
        .toList();
  }
}
