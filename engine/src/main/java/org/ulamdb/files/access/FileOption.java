package org.ulamdb.files.access;

import static org.ulamdb.files.access.FileFormat.CSV;
import static org.ulamdb.files.access.FileFormat.JSON;
import static org.ulamdb.files.access.FileFormat.PARQUET;
import static org.ulamdb.files.access.FileFormat.XLSX;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * The options of the file functions and of COPY, with the formats that each applies to. None is
 * passed on to the store unread.
 */
public enum FileOption {
  DELIM(Value.SEPARATOR, Set.of(CSV), Set.of(CSV), "delimiter", "sep"),
  QUOTE(Value.MARK, Set.of(CSV), Set.of()),
  COMMENT(Value.MARK, Set.of(CSV), Set.of()),
  SHEET(Value.TEXT, Set.of(XLSX), Set.of(XLSX)),
  RANGE(Value.TEXT, Set.of(XLSX), Set.of()),
  IGNORE_ERRORS(Value.FLAG, Set.of(XLSX), Set.of()),
  HEADER(Value.FLAG, Set.of(CSV, XLSX), Set.of(CSV, XLSX)),
  SKIP(Value.COUNT, Set.of(CSV, XLSX), Set.of()),
  FOOTER(Value.COUNT, Set.of(CSV, XLSX), Set.of()),
  KEEP_BLANK_ROWS(Value.FLAG, Set.of(CSV, XLSX), Set.of()),
  NULL_PADDING(Value.FLAG, Set.of(CSV), Set.of()),
  ENCODING(Value.CHARSET, Set.of(CSV, JSON), Set.of()),
  NULLSTR(Value.TEXTS, Set.of(CSV, JSON, XLSX), Set.of(CSV), "null"),
  DECIMAL_SEPARATOR(Value.DECIMAL_MARK, Set.of(CSV, JSON, XLSX), Set.of()),
  DATEFORMAT(Value.PATTERN, Set.of(CSV, JSON, XLSX), Set.of(CSV, JSON)),
  TIMESTAMPFORMAT(Value.PATTERN, Set.of(CSV, JSON, XLSX), Set.of(CSV, JSON)),
  ALL_VARCHAR(Value.FLAG, Set.of(FileFormat.values()), Set.of()),
  TEXT_COLUMNS(Value.TEXTS, Set.of(FileFormat.values()), Set.of()),
  TYPES(Value.TYPES, Set.of(FileFormat.values()), Set.of(), "dtypes", "column_types"),
  COLUMNS(Value.SCHEMA, Set.of(CSV, JSON, XLSX), Set.of()),
  NAMES(Value.TEXTS, Set.of(CSV, XLSX), Set.of(), "column_names"),
  EXACT_TEXT(Value.FLAG, Set.of(CSV, JSON, XLSX), Set.of()),
  FILENAME(Value.FLAG, Set.of(FileFormat.values()), Set.of()),
  UNION_BY_NAME(Value.FLAG, Set.of(CSV, PARQUET, XLSX), Set.of()),
  ESCAPE_FORMULAS(Value.FLAG, Set.of(), Set.of(CSV)),
  ARRAY(Value.FLAG, Set.of(), Set.of(JSON)),
  COMPRESSION(Value.CODEC, Set.of(), Set.of(PARQUET));

  /** What is done with a file. */
  public enum Use {
    QUERY,
    LOAD,
    WRITE
  }

  /** What an option takes. */
  @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
  enum Value {
    FLAG("true or false", text -> matching(text, "(?i)true|false").map(Boolean::valueOf)),
    COUNT("a whole number from 0", text -> matching(text, "\\d{1,9}").map(Integer::valueOf)),
    TEXT("text", Optional::of),
    TEXTS("text, or a list such as ['a', 'b']", text -> Optional.of(List.of(text))),
    TYPES("a map such as {'zip': 'VARCHAR'}, or a list of types", text -> Optional.empty()),
    SCHEMA("a map such as {'zip': 'VARCHAR'}", text -> Optional.empty()),
    SEPARATOR(
        "one character, or '\\t' for a tab",
        text -> matching(text.replace("\\t", "\t"), "[\\x01-\\x{d7ff}&&[^\"\\r\\n]]")),
    MARK("one punctuation mark, or '' for none", text -> matching(text, "\\p{Punct}?")),
    DECIMAL_MARK("'.' or ','", text -> matching(text, "[.,]")),
    PATTERN("a pattern such as '%d/%m/%Y'", text -> matching(text, ".*%.+")),
    CODEC(
        "'snappy', 'zstd', 'gzip' or 'uncompressed'",
        text -> matching(text, "(?i)snappy|zstd|gzip|uncompressed")),
    CHARSET("the name of an encoding, such as 'utf-8' or 'windows-1250'", Value::charset);

    final String description;
    private final Function<String, Optional<?>> parser;

    Value(String description, Function<String, Optional<?>> parser) {
      this.description = description;
      this.parser = parser;
    }

    /** Checks what a statement gives: a list, a map or one value. */
    Optional<?> parse(Object written) {
      boolean fits;
      if (written instanceof List<?>) {
        fits = this == TEXTS || this == TYPES;
      } else if (written instanceof Map<?, ?>) {
        fits = this == TYPES || this == SCHEMA;
      } else {
        return written instanceof Boolean && this != FLAG
            ? Optional.empty()
            : parser.apply(written.toString());
      }
      return fits ? Optional.of(written) : Optional.empty();
    }

    private static Optional<String> matching(String text, String pattern) {
      return Optional.of(text).filter(each -> each.matches(pattern));
    }

    private static Optional<Charset> charset(String name) {
      try {
        return Optional.of(Charset.forName(name.replaceFirst("(?i)^latin-", "latin")));
      } catch (IllegalArgumentException unknown) {
        return Optional.empty();
      }
    }
  }

  final Value value;

  @SuppressWarnings("ImmutableEnumChecker") // Made by Set.of.
  private final Set<FileFormat> read;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Set<FileFormat> written;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> synonyms;

  FileOption(Value value, Set<FileFormat> read, Set<FileFormat> written, String... synonyms) {
    this.value = value;
    this.read = read;
    this.written = written;
    this.synonyms = List.of(synonyms);
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean isCalled(String word) {
    return label().equals(word) || synonyms.contains(word);
  }

  List<String> synonyms() {
    return synonyms;
  }

  boolean appliesTo(FileFormat format, Use use) {
    return switch (use) {
      case QUERY -> read.contains(format);
      // The table decides the columns and their types.
      case LOAD ->
          read.contains(format)
              && !Set.of(ALL_VARCHAR, TEXT_COLUMNS, TYPES, COLUMNS, NAMES, FILENAME, UNION_BY_NAME)
                  .contains(this);
      case WRITE -> written.contains(format);
    };
  }
}
