package org.ulamdb.function;

/**
 * The definition of a function, whatever its aliases. Definitions are enum constants that choose
 * their overload in a switch, so that no lambda is linked for a function until a query uses it.
 */
interface Builtin {
  /** How it is called, as in {@code round(number[, digits])}. */
  String usage();

  ScalarCall bind(Binding call);

  /** Its name, or an operator's symbol. */
  default String symbol() {
    return usage().substring(0, usage().indexOf('('));
  }
}
