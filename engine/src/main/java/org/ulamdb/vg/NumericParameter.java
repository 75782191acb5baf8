package org.ulamdb.vg;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A numeric parameter of a built-in function.
 *
 * @param fallback its value when it is left out, or NaN if it must be given
 */
public record NumericParameter(String name, ParameterRange range, double fallback, Role role) {
  public static final NumericParameter SHAPE = required("shape", ParameterRange.SHAPE);
  public static final NumericParameter SCALE =
      required("scale", ParameterRange.NOT_NEGATIVE).as(Role.SCALE);
  public static final NumericParameter RATE = required("rate", ParameterRange.POSITIVE);
  public static final NumericParameter SD = required("sd", ParameterRange.NOT_NEGATIVE);
  public static final NumericParameter VARIANCE = required("variance", ParameterRange.NOT_NEGATIVE);
  public static final NumericParameter MEAN_FROM_ZERO =
      required("mean", ParameterRange.NOT_NEGATIVE).as(Role.MEAN);
  public static final NumericParameter LOW = required("low", ParameterRange.ANY);
  public static final NumericParameter MODE = required("mode", ParameterRange.ANY);
  public static final NumericParameter HIGH = required("high", ParameterRange.ANY);
  public static final NumericParameter CHANCE = required("p", ParameterRange.PROBABILITY);
  public static final NumericParameter POSITIVE_CHANCE =
      required("p", ParameterRange.POSITIVE_PROBABILITY);
  public static final NumericParameter REQUIRED_LOCATION =
      required("location", ParameterRange.ANY).as(Role.LOCATION);
  public static final NumericParameter LOCATION =
      optional("location", ParameterRange.ANY, 0).as(Role.LOCATION);

  /** What a family's parameter says of its distribution, which helps where it is random. */
  public enum Role {
    /** It is the mean. */
    MEAN,
    /** It is the mean, and changing it only shifts the distribution. */
    CENTRE,
    /** It is added to the value, so the family's support holds only if it is left out. */
    SHIFT,

    /** It is added to the value, or to a lognormal value's logarithm. */
    LOCATION,
    /** It multiplies what a location is added to. */
    SCALE,

    /** It is a percentile, so values lie beyond it. */
    PERCENTILE,
    OTHER
  }

  public static NumericParameter required(String name, ParameterRange range) {
    return optional(name, range, Double.NaN);
  }

  public static NumericParameter optional(String name, ParameterRange range, double fallback) {
    return new NumericParameter(name, range, fallback, Role.OTHER);
  }

  public NumericParameter as(Role newRole) {
    return new NumericParameter(name, range, fallback, newRole);
  }

  public boolean isRequired() {
    return Double.isNaN(fallback);
  }

  /** Lists parameters as in {@code shape, scale[, shift]}. */
  public static String usage(List<NumericParameter> parameters) {
    String required = names(parameters.stream().filter(NumericParameter::isRequired));
    String optional = names(parameters.stream().filter(parameter -> !parameter.isRequired()));
    return optional.isEmpty() ? required : required + "[, " + optional + "]";
  }

  private static String names(Stream<NumericParameter> parameters) {
    return parameters.map(NumericParameter::name).collect(Collectors.joining(", "));
  }
}
