package org.ulamdb.store;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The kinds of data file. */
public enum FileFormat {
  CSV,
  PARQUET,
  JSON;

  /** The format that a file's name suggests. Any unknown ending is taken for delimited text. */
  public static FileFormat of(String path) {
    String name = path.toLowerCase(Locale.ROOT).replaceFirst("\\.(gz|zst)$", "");
    if (name.endsWith(".parquet")) {
      return PARQUET;
    }
    return name.matches(".*\\.(json|jsonl|ndjson)") ? JSON : CSV;
  }

  /** The format that a table function such as {@code read_csv} reads. */
  public static Optional<FileFormat> readBy(String function) {
    return Arrays.stream(values())
        .filter(format -> function.matches("(?i)" + format.reader() + "(_auto)?"))
        .findFirst();
  }

  public String reader() {
    return "read_" + name().toLowerCase(Locale.ROOT);
  }
}
