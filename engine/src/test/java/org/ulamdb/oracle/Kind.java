package org.ulamdb.oracle;

import java.util.List;

/** The types of generated expressions, each with some literals. */
enum Kind {
  INTEGER("INTEGER", "1, 0, 2, 3, (-1)"),
  /** A double that every correct engine computes to the same bits. */
  REAL("DOUBLE", "0.5e0, 0e0, 1e0, 2e0, (-1.5e0)"),
  DECIMAL("DECIMAL(6, 2)", "1.25, 0.00, 2.00, (-0.50)"),
  TEXT("VARCHAR", "'a', 'ab', '', 'Bé'"),
  DATE("DATE", "DATE '2020-01-31', DATE '2020-02-01', DATE '2020-02-29'"),
  BOOLEAN("BOOLEAN", "TRUE, FALSE"),
  /**
   * A double whose last digits depend on the order of a sum or on a library. It is never a key, and
   * is compared only with a constant that no value comes near.
   */
  ROUNDED("DOUBLE", "0.5e0, 2e0");

  /** The kinds that can be keys, the commoner ones more than once. */
  static final List<Kind> EXACT =
      List.of(INTEGER, INTEGER, INTEGER, REAL, REAL, TEXT, TEXT, DATE, BOOLEAN, DECIMAL);

  private final String type;
  private final String literals;

  Kind(String type, String literals) {
    this.type = type;
    this.literals = literals;
  }

  /** A cast to a type that holds every value of this kind. */
  String cast(String value) {
    return "CAST(%s AS %s)"
        .formatted(value, this == INTEGER ? "BIGINT" : this == DECIMAL ? "DECIMAL(30, 2)" : type);
  }

  String literal(Choices choices) {
    return choices.oneOf(
        Choices.option(12, () -> choices.word(literals.split(", "))),
        Choices.option(1, () -> "CAST(NULL AS " + type + ")"));
  }
}
