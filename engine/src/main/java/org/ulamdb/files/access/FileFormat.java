package org.ulamdb.files.access;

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
    if (endsIn(path, "parquet")) {
      return PARQUET;
    }
    return endsIn(path, "json") || hasLines(path) ? JSON : CSV;
  }

  public static boolean hasTabs(String path) {
    return endsIn(path, "tsv|tab");
  }

  /** Whether a name suggests JSON with one object per line. */
  public static boolean hasLines(String path) {
    return endsIn(path, "jsonl|ndjson");
  }

  public static boolean isCompressed(String path) {
    return endsIn(path, "gz");
  }

  private static boolean endsIn(String path, String endings) {
    return path.matches("(?is).*\\.(" + endings + ")(\\.gz)?");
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
