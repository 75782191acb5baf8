package org.ulamdb.method.expectation;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The functions that turn a random query into an ordinary one. */
enum IntegralFunction {
  CONF("()", Integral.Kind.PROBABILITY, ""),
  EXPECTATION("(number)", Integral.Kind.MEAN, ""),
  MOMENT("(number, order)", Integral.Kind.MEAN, ""),
  ACONF("()", Integral.Kind.PROBABILITY, "count"),
  EXPECTED_SUM("(number)", Integral.Kind.TOTAL, "sum"),
  EXPECTED_COUNT("(* or value)", Integral.Kind.TOTAL, "count"),
  EXPECTED_AVG("(number)", Integral.Kind.MEAN, "avg"),
  EXPECTED_MAX("(number)", Integral.Kind.MEAN, "max"),
  EXPECTED_MIN("(number)", Integral.Kind.MEAN, "min"),
  EXPECTED_SUM_HIST("(number)", Integral.Kind.TOTAL_SAMPLES, "sum"),
  EXPECTED_MAX_HIST("(number)", Integral.Kind.MEAN_SAMPLES, "max");

  final Integral.Kind kind;

  /** The ordinary aggregate that it is the integral of; empty if it is about one row. */
  final String aggregate;

  private final String parameters;

  IntegralFunction(String parameters, Integral.Kind kind, String aggregate) {
    this.parameters = parameters;
    this.kind = kind;
    this.aggregate = aggregate;
  }

  static Optional<IntegralFunction> find(String name) {
    return Stream.of(values()).filter(function -> function.sqlName().equals(name)).findFirst();
  }

  String sqlName() {
    return name().toLowerCase(Locale.ROOT);
  }

  String usage() {
    return sqlName() + parameters;
  }

  int arguments() {
    return this == MOMENT ? 2 : kind == Integral.Kind.PROBABILITY ? 0 : 1;
  }
}
