package org.ulamdb.method.decision;

import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.estimate.Measures;
import org.ulamdb.exec.expression.ProgramInterpreter;
import org.ulamdb.exec.expression.VectorProgram;
import org.ulamdb.plan.physical.OperatorBuilder;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.syntax.ParameterValue;

/**
 * A number that follows from the searched parameters and the statistics, such as the objective or
 * one side of a constraint. It belongs to one thread.
 */
final class DecisionFormula {
  private final List<DecisionVariable> variables;
  private final ImmutableBitSet inputs;
  private final boolean isOneInput;
  private final ProgramInterpreter program;
  private String failure = "";

  /** Takes an expression of type DOUBLE over a row with the parameters, and then the statistics. */
  DecisionFormula(List<DecisionVariable> variables, RexNode expression) {
    this.variables = variables;
    inputs = RelOptUtil.InputFinder.bits(expression);
    isOneInput = expression instanceof RexInputRef;
    program =
        new ProgramInterpreter(VectorProgram.of(List.of(OperatorBuilder.expression(expression))));
  }

  /** The places of the statistics that it reads. */
  List<Integer> statistics() {
    return inputs.asList().stream()
        .map(input -> input - variables.size())
        .filter(place -> place >= 0)
        .toList();
  }

  /** Whether it is a statistic, and nothing more. */
  boolean isBareStatistic() {
    return isOneInput && statistics().size() == 1;
  }

  /** NaN where it is NULL or fails, as a ratio may at the corner of a range. */
  double at(double[] point, double[] statistics) {
    Bundle row =
        new Bundle(Worlds.range(0, 1), new ColumnVector[variables.size() + statistics.length]);
    for (int input : inputs) {
      int place = input - variables.size();
      ParameterValue value =
          place < 0
              ? variables.get(input).valueAt(point[input])
              : new ParameterValue(
                  DataType.DOUBLE, Double.isNaN(statistics[place]) ? null : statistics[place]);
      row.setColumn(input, ColumnVector.constant(value.type(), value.value()));
    }
    try {
      return Measures.toDouble(program.evaluate(row)[0], 0);
    } catch (UlamException undefined) {
      CancellationPoint.poll();
      failure = " " + undefined.getMessage();
      return Double.NaN;
    }
  }

  /** Why it last failed, as a sentence with a leading space, or nothing. */
  String failure() {
    return failure;
  }
}
