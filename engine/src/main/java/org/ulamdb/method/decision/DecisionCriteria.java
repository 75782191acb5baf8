package org.ulamdb.method.decision;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What an optimisation asks for.
 *
 * @param sign 1 to minimise the objective, and −1 to maximise it
 */
record DecisionCriteria(
    List<DecisionVariable> variables,
    int sign,
    DecisionFormula objective,
    List<DecisionConstraint> constraints,
    List<WorldStatistic> statistics) {
  /** As in "$s = 20, $t = 65". */
  String describe(double[] point) {
    return IntStream.range(0, point.length)
        .mapToObj(i -> variables.get(i).describe(point[i]))
        .collect(Collectors.joining(", "));
  }
}
