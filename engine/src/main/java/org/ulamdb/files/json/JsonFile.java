package org.ulamdb.files.json;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.files.access.CellText;
import org.ulamdb.files.access.DataFile;
import org.ulamdb.files.access.FileContext;
import org.ulamdb.files.access.FileOptions;
import org.ulamdb.files.access.FilePaths;
import org.ulamdb.files.access.InputFile;
import org.ulamdb.spi.UlamException;
import org.ulamdb.store.StoreSql;

/**
 * A JSON file: an array of objects, or a series of them. The store reads a clean one in place. Any
 * other is parsed here, which either finds the bad line or makes a clean copy for the store.
 */
public final class JsonFile implements DataFile {
  private static final int EDGE_BYTES = 256;
  private static final int DOUBLE_DIGITS = 15;
  private static final Set<String> STRING_TYPES =
      Set.of("VARCHAR", "UUID", "DATE", "TIME", "TIMESTAMP", "TIMESTAMP WITH TIME ZONE");

  private record Table(String call, List<Column> columns, List<List<String>> sample) {}

  private final InputFile file;
  private final FileContext work;
  private final Charset charset;
  private final Table table;

  public JsonFile(InputFile file, FileOptions options, List<ColumnSchema> targets, FileContext work)
      throws IOException {
    this.file = file;
    this.work = work;
    charset = file.encoding(options);
    // The store takes every fraction through a DOUBLE.
    boolean needsAllDigits =
        targets.stream().anyMatch(each -> each.type().precision() > DOUBLE_DIGITS);
    Optional<Table> clean =
        charset.equals(UTF_8) && !needsAllDigits && !file.isCompressed()
            ? shape().flatMap(this::inPlace)
            : Optional.empty();
    table = clean.isPresent() ? clean.get() : copy(options);
  }

  /** The store's name for the file's form. It would take an array that was cut off for whole. */
  private Optional<String> shape() throws IOException {
    try (RandomAccessFile bytes = new RandomAccessFile(file.path().toFile(), "r")) {
      byte[] edge = new byte[(int) Math.min(EDGE_BYTES, bytes.length())];
      bytes.readFully(edge);
      String start = new String(edge, ISO_8859_1).strip();
      bytes.seek(bytes.length() - edge.length);
      bytes.readFully(edge);
      String end = new String(edge, ISO_8859_1).strip();
      if (start.startsWith("[") && end.endsWith("]")) {
        return Optional.of("array");
      }
      return start.startsWith("{") ? Optional.of("newline_delimited") : Optional.empty();
    }
  }

  private Optional<Table> inPlace(String shape) {
    String arguments = file.arguments() + ", records = true, format = " + StoreSql.text(shape);
    List<Column> columns =
        work
            .attempt(
                file.path(),
                "DESCRIBE SELECT * FROM read_json(%s, sample_size = -1, maximum_depth = 2, map_inference_threshold = -1, field_appearance_threshold = 0)"
                    .formatted(arguments),
                2)
            .orElse(List.of())
            .stream()
            .map(
                row ->
                    Column.text(
                        row.get(0),
                        STRING_TYPES.contains(row.get(1)) ? Content.STRING : Content.TEXT))
            .toList();
    List<String> keys = columns.stream().map(Column::name).toList();
    if (keys.isEmpty()
        || !CellText.names(keys).equals(keys)
        || keys.stream().anyMatch(key -> mayBeRenamed(key, keys))) {
      return Optional.empty();
    }
    String call = "read_json(" + arguments + ", " + DataFile.textColumns(keys) + ")";
    String rows = DataFile.withPositionalNames(call, keys.size());
    // Only reading every row shows a key that is given twice.
    return work.attempt(file.path(), "SELECT count(COLUMNS(*)) FROM " + rows, 1)
        .map(counts -> table(call, columns));
  }

  /** The store makes up names for an empty key and for keys that differ only in case. */
  private static boolean mayBeRenamed(String key, List<String> keys) {
    String stem = key.replaceFirst("_\\d+$", "");
    return key.matches("C\\d+") || (!stem.equals(key) && CellText.indexOf(stem, keys) >= 0);
  }

  private Table copy(FileOptions options) throws IOException {
    file.requireDecodable(charset, options);
    Path copy = work.temporaryFile();
    try (JsonRecordReader records = new JsonRecordReader(file, charset)) {
      List<Column> columns = records.copy(Files.newOutputStream(copy));
      if (columns.isEmpty()) {
        throw UlamException.invalidData(
            "The file " + file.name() + " has no object with a key, and so no columns.");
      }
      return table(
          "read_json(%s, records = true, format = 'newline_delimited', %s)"
              .formatted(
                  FilePaths.arguments(copy),
                  DataFile.textColumns(DataFile.positionalNames(columns.size()))),
          columns);
    }
  }

  private Table table(String call, List<Column> columns) {
    String first = "SELECT * FROM " + call + " LIMIT " + SAMPLE_ROWS;
    return new Table(call, columns, work.connection().queryText(first, columns.size()));
  }

  @Override
  public String name() {
    return file.name();
  }

  @Override
  public List<Column> columns() {
    return table.columns();
  }

  @Override
  public List<String> sample(int column) {
    return table.sample().stream()
        .map(row -> row.get(column))
        .filter(cell -> !cell.isEmpty())
        .toList();
  }

  @Override
  public List<String> summarize(List<String> aggregates) {
    return work.summarize(file.path(), aggregates, rows());
  }

  @Override
  public String rows() {
    return DataFile.withPositionalNames(table.call(), table.columns().size());
  }

  @Override
  public String place(long row, int column) {
    try (JsonRecordReader records = new JsonRecordReader(file, charset)) {
      return "line " + records.lineOf(row);
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }
}
