package org.ulamdb.files.access;

import static org.ulamdb.files.access.FileFormat.CSV;
import static org.ulamdb.files.access.FileFormat.JSON;
import static org.ulamdb.files.access.FileFormat.PARQUET;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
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
  HEADER(Value.FLAG, Set.of(CSV), Set.of(CSV)),
  SKIP(Value.COUNT, Set.of(CSV), Set.of()),
  FOOTER(Value.COUNT, Set.of(CSV), Set.of()),
  KEEP_BLANK_ROWS(Value.FLAG, Set.of(CSV), Set.of()),
  NULL_PADDING(Value.FLAG, Set.of(CSV), Set.of()),
  ENCODING(Value.CHARSET, Set.of(CSV, JSON), Set.of()),
  NULLSTR(Value.TEXT, Set.of(CSV, JSON), Set.of(CSV), "null"),
  DECIMAL_SEPARATOR(Value.DECIMAL_MARK, Set.of(CSV, JSON), Set.of()),
  DATEFORMAT(Value.PATTERN, Set.of(CSV, JSON), Set.of(CSV, JSON)),
  TIMESTAMPFORMAT(Value.PATTERN, Set.of(CSV, JSON), Set.of(CSV, JSON)),
  ALL_VARCHAR(Value.FLAG, Set.of(CSV, JSON, PARQUET), Set.of()),
  TEXT_COLUMNS(Value.TEXT, Set.of(CSV, JSON, PARQUET), Set.of()),
  EXACT_TEXT(Value.FLAG, Set.of(CSV, JSON), Set.of()),
  FILENAME(Value.FLAG, Set.of(CSV, JSON, PARQUET), Set.of()),
  UNION_BY_NAME(Value.FLAG, Set.of(CSV, PARQUET), Set.of()),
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
    final Function<String, Optional<?>> parser;

    Value(String description, Function<String, Optional<?>> parser) {
      this.description = description;
      this.parser = parser;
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

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean isCalled(String word) {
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
              && !Set.of(ALL_VARCHAR, TEXT_COLUMNS, FILENAME, UNION_BY_NAME).contains(this);
      case WRITE -> written.contains(format);
    };
  }
}
