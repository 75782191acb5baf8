package org.ulamdb.files.access;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.ulamdb.spi.UlamException;

/** The kinds of data file. */
public enum FileFormat {
  CSV,
  PARQUET,
  JSON,
  XLSX;

  private static final String FOREIGN_ENDINGS =
      "xls[bm]?|ods|numbers|html?|xml|md|tex|pdf|docx?|pptx?|rtf|png|jpe?g|svg|ya?ml|toml|sql"
          + "|sqlite3?|duckdb|mdb|accdb|dbf|arrow|feather|avro|orc|h5|npy|pkl|rds|rdata|sav|dta"
          + "|sas7bdat|zip|zst|bz2|xz|lz4|7z|tar|tgz";

  /** The format that a file's name suggests. Any unknown ending is taken for delimited text. */
  public static FileFormat of(String path) {
    if (endsIn(path, "parquet")) {
      return PARQUET;
    }
    if (endsIn(path, "xlsx|xlsm")) {
      return XLSX;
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

  /** Whether a name promises what is never written: another format or another compression. */
  public static boolean isForeign(String path) {
    return endsIn(path, FOREIGN_ENDINGS) || (of(path) == XLSX && isCompressed(path));
  }

  /** What users call a place in such a file. */
  public String rowNoun() {
    return this == XLSX ? "row" : "line";
  }

  /** An error that continues the sentence "Line 7 of sales.csv". */
  public UlamException badRow(String file, long line, String fault) {
    return UlamException.invalidData(
        "%s %s of %s %s".formatted(StringUtils.capitalize(rowNoun()), line, file, fault));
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
