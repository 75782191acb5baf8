package org.ulamdb.cli;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The ways to print a result set. */
enum Format {
  TABLE,
  CSV,
  JSON,
  MARKDOWN;

  static final String CHOICES = "table, csv, json or markdown";

  static Optional<Format> named(String name) {
    return Stream.of(values()).filter(format -> format.name().equalsIgnoreCase(name)).findFirst();
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
