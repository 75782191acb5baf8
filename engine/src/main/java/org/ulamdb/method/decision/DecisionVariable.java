package org.ulamdb.method.decision;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ulamdb.bundle.DataType;
import org.ulamdb.catalog.Definition;
import org.ulamdb.estimate.MessageNumbers;
import org.ulamdb.method.decision.search.SearchRange;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.syntax.ParameterValue;

/**
 * A parameter that is searched. A DECIMAL is searched as a whole number of its last digits.
 *
 * @param start the coordinate that is nearest to the parameter's present value
 */
record DecisionVariable(Definition parameter, DataType type, SearchRange range, double start) {
  /** Takes the bounds as they were written, and the present value. */
  static DecisionVariable of(
      Definition parameter, BigDecimal low, BigDecimal high, ParameterValue present) {
    DataType type = present.type();
    boolean whole = !type.equals(DataType.DOUBLE);
    SearchRange range =
        new SearchRange(
            coordinate(type, low, RoundingMode.CEILING),
            coordinate(type, high, RoundingMode.FLOOR),
            whole);
    if (range.low() > range.high()) {
      throw UlamException.invalidStatement(
          "The range of $%s is empty: %s."
              .formatted(
                  parameter.name(),
                  low.compareTo(high) > 0
                      ? "%s is above %s. Write the lower bound first"
                          .formatted(low.toPlainString(), high.toPlainString())
                      : "it holds no %s. Widen it, or make the parameter a DOUBLE, as in CREATE OR REPLACE PARAMETER %s DOUBLE = 0"
                          .formatted(type, parameter.name())));
    }
    if (Double.isInfinite(range.high() - range.low())) {
      throw UlamException.invalidStatement(
          "The range of $" + parameter.name() + " is too long for a DOUBLE. Narrow it.");
    }
    double start =
        present.value() instanceof Number number && Double.isFinite(number.doubleValue())
            ? coordinate(type, new BigDecimal(number.toString()), RoundingMode.HALF_EVEN)
            : range.low();
    return new DecisionVariable(parameter, type, range, range.nearest(start));
  }

  private static double coordinate(DataType type, BigDecimal value, RoundingMode rounding) {
    return (type.equals(DataType.DOUBLE)
            ? value
            : value.movePointRight(type.scale()).setScale(0, rounding))
        .doubleValue();
  }

  ParameterValue valueAt(double coordinate) {
    if (type.isDecimal()) {
      return new ParameterValue(
          type,
          new BigDecimal(coordinate)
              .movePointLeft(type.scale())
              .setScale(type.scale(), RoundingMode.HALF_EVEN));
    }
    return type.isInteger()
        ? new ParameterValue(type, (long) coordinate)
        : new ParameterValue(type, coordinate);
  }

  /** As in "$stock = 105.067". */
  String describe(double coordinate) {
    return "$"
        + parameter.name()
        + " = "
        + (range.whole() ? valueAt(coordinate).text() : MessageNumbers.number(coordinate));
  }

  static Map<Definition, ParameterValue> valuesAt(
      List<DecisionVariable> variables, double[] point) {
    Map<Definition, ParameterValue> values = new LinkedHashMap<>();
    for (int i = 0; i < point.length; i++) {
      values.put(variables.get(i).parameter(), variables.get(i).valueAt(point[i]));
    }
    return values;
  }

  static double[] start(List<DecisionVariable> variables) {
    return variables.stream().mapToDouble(DecisionVariable::start).toArray();
  }
}
