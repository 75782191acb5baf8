package org.ulamdb.files.csv;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ulamdb.files.access.DataFile;
import org.ulamdb.files.access.EncodedText;
import org.ulamdb.files.access.FileFormat;
import org.ulamdb.files.access.FileOption;
import org.ulamdb.files.access.FileOptions;
import org.ulamdb.files.access.InputFile;
import org.ulamdb.files.csv.CsvRowReader.Dialect;
import org.ulamdb.files.table.TextRow;
import org.ulamdb.files.typing.CellType;
import org.ulamdb.spi.UlamException;

/**
 * Delimiter detection: the first records of a delimited file, split by the delimiter that suits
 * them best.
 *
 * @param rows those that are not blank
 * @param fault what ended them early, if anything did
 */
record CsvHead(Dialect dialect, List<TextRow> rows, @Nullable UlamException fault) {
  /** The comma comes last and so loses a tie, since it also occurs in numbers and prose. */
  private static final String DELIMITERS = "\t;|,";

  private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=([^\"])\"?[,;\t]*");

  static CsvHead read(InputFile file, Charset charset, FileOptions options) throws IOException {
    Optional<String> declared = declaredDelimiter(file, charset);
    int skip = Math.max(options.count(FileOption.SKIP), declared.isPresent() ? 1 : 0);
    Optional<String> given = options.text(FileOption.DELIM).or(() -> declared);
    List<CsvHead> heads = new ArrayList<>();
    for (char delimiter : given.orElse(DELIMITERS).toCharArray()) {
      heads.add(read(file, new Dialect(charset, delimiter, skip), options));
    }
    return given.isPresent() ? heads.get(0) : choose(heads, FileFormat.hasTabs(file.name()));
  }

  private static Optional<String> declaredDelimiter(InputFile file, Charset charset)
      throws IOException {
    try (BufferedReader text = file.reader(charset)) {
      return Optional.ofNullable(text.readLine())
          .map(SEPARATOR_LINE::matcher)
          .filter(Matcher::matches)
          .map(line -> line.group(1));
    }
  }

  private static CsvHead read(InputFile file, Dialect dialect, FileOptions options)
      throws IOException {
    List<TextRow> rows = new ArrayList<>();
    try (CsvRowReader reader = new CsvRowReader(file, dialect, options)) {
      TextRow row;
      while (rows.size() < DataFile.SAMPLE_ROWS && (row = reader.next()) != null) {
        if (!row.isBlank()) {
          rows.add(row);
        }
      }
    } catch (UlamException e) {
      if (e.kind() != UlamException.Kind.INVALID_DATA) {
        throw e;
      }
      return new CsvHead(dialect, rows, e);
    }
    return new CsvHead(dialect, rows, null);
  }

  private static CsvHead choose(List<CsvHead> heads, boolean tabsByName) {
    CsvHead tabs = heads.get(DELIMITERS.indexOf('\t'));
    CsvHead semicolons = heads.get(DELIMITERS.indexOf(';'));
    CsvHead commas = heads.get(DELIMITERS.indexOf(','));
    if (tabsByName && (tabs.isTable() || heads.stream().noneMatch(CsvHead::dividesFirstRow))) {
      return tabs;
    }
    if (commas.usualSize() > 1 && !commas.dividesFirstRow() && semicolons.isColumnOfNumbers()) {
      return semicolons;
    }
    // Of equal elements, max gives the first.
    return heads.stream()
        .filter(CsvHead::isTable)
        .max(Comparator.comparingLong(CsvHead::usualRows))
        .orElse(commas);
  }

  /** The most common number of cells among the rows that have several, or 1. */
  int usualSize() {
    return rows.stream()
        .filter(row -> row.size() > 1)
        .collect(groupingBy(TextRow::size, counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(1);
  }

  private long usualRows() {
    int size = usualSize();
    return rows.stream().filter(row -> row.size() == size).count();
  }

  private boolean dividesFirstRow() {
    return !rows.isEmpty() && rows.get(0).size() > 1;
  }

  /** Whether the delimiter is more than a character that a few values happen to hold. */
  boolean isTable() {
    if (dividesFirstRow()) {
      return true;
    }
    return usualSize() > 1
        && usualRows() > 1
        && (2 * usualRows() >= rows.size() || rows.get(rows.size() - 1).size() == usualSize());
  }

  private boolean isColumnOfNumbers() {
    return fault == null
        && usualSize() == 1
        && rows.stream().skip(1).allMatch(row -> CellType.of(row.cell(0)) == CellType.NUMBER);
  }

  boolean isDecoded() {
    return rows.stream()
        .flatMap(row -> row.cells().stream())
        .allMatch(cell -> cell.indexOf(EncodedText.UNDECODED) < 0);
  }
}
