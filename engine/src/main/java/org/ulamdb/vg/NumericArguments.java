package org.ulamdb.vg;

import java.util.Arrays;
import java.util.List;
import org.ulamdb.bundle.ColumnVector;

/**
 * Reads a VG call's numeric arguments by parameter, and checks each against its range. One thread
 * reuses it.
 */
public final class NumericArguments {
  private final String function;
  private final NumericParameter[] parameters;
  private final ParameterRange[] ranges;
  private final int[] sources;
  private final int given;
  private final double[] values;
  private final double[][] columns;

  public NumericArguments(ParameterBinding binding) {
    function = binding.function();
    parameters = binding.parameters().toArray(NumericParameter[]::new);
    ranges = Arrays.stream(parameters).map(NumericParameter::range).toArray(ParameterRange[]::new);
    sources = binding.sources();
    given = binding.argumentCount();
    values = Arrays.stream(parameters).mapToDouble(NumericParameter::fallback).toArray();
    columns = new double[sources.length][0];
  }

  public String function() {
    return function;
  }

  /** Whether all worlds have the same arguments. */
  public boolean areConstant(ColumnVector[] scalars) {
    for (int i = 0; i < given; i++) {
      if (!scalars[i].isConstant()) {
        return false;
      }
    }
    return true;
  }

  /** Whether a parameter is left out, or the same in all worlds. */
  public boolean isConstant(int parameter, ColumnVector[] scalars) {
    return sources[parameter] < 0 || vector(parameter, scalars).isConstant();
  }

  /** Whether some argument is NULL at a position. */
  boolean hasNull(ColumnVector[] scalars, int position) {
    for (int i = 0; i < given; i++) {
      if (scalars[i].isNull(position)) {
        return true;
      }
    }
    return false;
  }

  /** Takes and checks the arguments at a position, and tells whether none of them is NULL. */
  public boolean load(ColumnVector[] scalars, int position) {
    if (hasNull(scalars, position)) {
      return false;
    }
    for (int i = 0; i < sources.length; i++) {
      if (sources[i] >= 0) {
        values[i] = read(i, scalars, position);
      }
    }
    return true;
  }

  /** Takes and checks the values of the first parameters. */
  public NumericArguments load(double... first) {
    for (int i = 0; i < first.length; i++) {
      values[i] = ranges[i].check(function, parameters[i].name(), first[i]) + 0.0;
    }
    return this;
  }

  /** One argument, checked, at a position where it is not NULL. */
  public double read(int parameter, ColumnVector[] scalars, int position) {
    double value = scalars[sources[parameter]].getDouble(position);
    if (!ranges[parameter].holds(value)) {
      throw ranges[parameter].refusal(function, parameters[parameter].name(), value);
    }
    // Adding zero turns -0.0 into 0.0.
    return value + 0.0;
  }

  /** A parameter's value, as last loaded. */
  public double get(int parameter) {
    return values[parameter];
  }

  /** Changes a loaded parameter, unless its position is −1. */
  public void replace(int parameter, double value) {
    if (parameter >= 0) {
      values[parameter] = value;
    }
  }

  /** The values of all parameters, as last loaded. */
  public List<Double> loaded() {
    return Arrays.stream(values).boxed().toList();
  }

  /** The argument that was given for a parameter. */
  public ColumnVector vector(int parameter, ColumnVector[] scalars) {
    return scalars[sources[parameter]];
  }

  /**
   * A parameter's checked value in each world, in an array that the next call for it overwrites. It
   * is 1, which every range holds, in the worlds where some argument is NULL.
   */
  public double[] column(int parameter, ColumnVector[] scalars, int count) {
    if (columns[parameter].length < count) {
      columns[parameter] = new double[count];
    }
    double[] column = columns[parameter];
    if (sources[parameter] < 0) {
      Arrays.fill(column, 0, count, values[parameter]);
      return column;
    }
    ColumnVector vector = vector(parameter, scalars);
    if (mayHaveNulls(scalars)) {
      for (int i = 0; i < count; i++) {
        column[i] = hasNull(scalars, i) ? 1 : read(parameter, scalars, i);
      }
    } else if (vector.isConstant()) {
      Arrays.fill(column, 0, count, read(parameter, scalars, 0));
    } else {
      double[] source = vector.doubles();
      int invalid = ranges[parameter].firstOutside(source, count);
      if (invalid < count) {
        throw ranges[parameter].refusal(function, parameters[parameter].name(), source[invalid]);
      }
      for (int i = 0; i < count; i++) {
        column[i] = source[i] + 0.0;
      }
    }
    return column;
  }

  /** Makes a result NULL in the worlds where some argument is. */
  public void copyNulls(ColumnVector[] scalars, int count, ColumnVector result) {
    for (int argument = 0; argument < given; argument++) {
      copyNulls(scalars[argument], count, result);
    }
  }

  /** The same for one argument. */
  public static void copyNulls(ColumnVector argument, int count, ColumnVector result) {
    if (argument.isConstant() && argument.isNull(0)) {
      Arrays.fill(result.writeNulls(), 0, count, true);
    } else if (!argument.isConstant() && argument.hasNulls()) {
      boolean[] from = argument.nulls();
      boolean[] to = result.writeNulls();
      for (int i = 0; i < count; i++) {
        to[i] |= from[i];
      }
    }
  }

  public boolean mayHaveNulls(ColumnVector[] scalars) {
    for (int i = 0; i < given; i++) {
      if (scalars[i].hasNulls()) {
        return true;
      }
    }
    return false;
  }

  /** Refuses two loaded parameters that are out of order, or too far apart for a double. */
  public void requireOrder(int lower, int upper) {
    if (values[upper] < values[lower]) {
      throw refusal(upper, "at least " + describe(lower));
    }
    if (values[upper] - values[lower] > Double.MAX_VALUE
        && Double.isFinite(values[lower])
        && Double.isFinite(values[upper])) {
      throw refusal(upper, "within 1e308 of " + describe(lower));
    }
  }

  /** A loaded parameter, as in {@code low (3)}. */
  public String describe(int parameter) {
    return parameters[parameter].name() + " (" + ParameterErrors.number(values[parameter]) + ")";
  }

  public InvalidParameterException refusal(int parameter, String requirement) {
    return ParameterErrors.parameter(
        function, parameters[parameter].name(), requirement, values[parameter]);
  }
}
