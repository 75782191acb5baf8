package org.ulamdb.vg;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A numeric parameter of a built-in function.
 *
 * @param fallback its value when it is left out, or NaN if it must be given
 */
record Parameter(String name, Range range, double fallback) {
  static Parameter required(String name, Range range) {
    return new Parameter(name, range, Double.NaN);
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
