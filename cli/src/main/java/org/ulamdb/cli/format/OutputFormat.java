package org.ulamdb.cli.format;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The ways to print a result set. */
public enum OutputFormat {
  TABLE,
  CSV,
  JSON,
  MARKDOWN;

  public static final String CHOICES = "table, csv, json or markdown";

  public static Optional<OutputFormat> named(String name) {
    return Stream.of(values()).filter(format -> format.name().equalsIgnoreCase(name)).findFirst();
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
