package org.ulamdb.vg;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A numeric parameter of a built-in function.
 *
 * @param fallback its value when it is left out, or NaN if it must be given
 */
public record Parameter(String name, Range range, double fallback, Role role) {
  public static final Parameter SHAPE = required("shape", Range.SHAPE);
  public static final Parameter SCALE = required("scale", Range.NOT_NEGATIVE);
  public static final Parameter RATE = required("rate", Range.POSITIVE);
  public static final Parameter SD = required("sd", Range.NOT_NEGATIVE);
  public static final Parameter VARIANCE = required("variance", Range.NOT_NEGATIVE);
  public static final Parameter MEAN_FROM_ZERO = required("mean", Range.NOT_NEGATIVE).as(Role.MEAN);
  public static final Parameter LOW = required("low", Range.ANY);
  public static final Parameter MODE = required("mode", Range.ANY);
  public static final Parameter HIGH = required("high", Range.ANY);
  public static final Parameter CHANCE = required("p", Range.PROBABILITY);
  public static final Parameter POSITIVE_CHANCE = required("p", Range.POSITIVE_PROBABILITY);
  public static final Parameter LOCATION = optional("location", Range.ANY, 0);

  /** What a family's parameter says of its distribution, which helps where it is random. */
  public enum Role {
    /** It is the mean. */
    MEAN,
    /** It is the mean, and changing it only shifts the distribution. */
    CENTRE,
    /** It is added to the value, so the family's support holds only if it is left out. */
    SHIFT,
    OTHER
  }

  public static Parameter required(String name, Range range) {
    return optional(name, range, Double.NaN);
  }

  public static Parameter optional(String name, Range range, double fallback) {
    return new Parameter(name, range, fallback, Role.OTHER);
  }

  public Parameter as(Role newRole) {
    return new Parameter(name, range, fallback, newRole);
  }

  boolean isRequired() {
    return Double.isNaN(fallback);
  }

  /** Lists parameters as in {@code shape, scale[, shift]}. */
  static String usage(List<Parameter> parameters) {
    String required = names(parameters.stream().filter(Parameter::isRequired));
    String optional = names(parameters.stream().filter(parameter -> !parameter.isRequired()));
    return optional.isEmpty() ? required : required + "[, " + optional + "]";
  }

  private static String names(Stream<Parameter> parameters) {
    return parameters.map(Parameter::name).collect(Collectors.joining(", "));
  }
}
