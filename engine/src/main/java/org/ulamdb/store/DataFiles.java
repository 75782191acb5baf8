package org.ulamdb.store;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ulamdb.bundle.Field;
import org.ulamdb.spi.UlamException;

/** Reads and writes data files. Options are the store's own, by lower-case name and boxed value. */
public final class DataFiles implements AutoCloseable {
  private final FileWork work;

  public DataFiles(StoreConnection connection) {
    this(connection, warning -> {}, () -> {});
  }

  public DataFiles(StoreConnection connection, Consumer<String> warn, Runnable checkCancelled) {
    work = new FileWork(connection, warn, checkCancelled);
  }

  /** Removes the temporary copies, once nothing reads from the opened files any more. */
  @Override
  public void close() {
    work.close();
  }

  /** Finds the columns of a file, or of the files that match a pattern. */
  public FileSource open(String path, FileFormat format, Map<String, Object> options) {
    return open(path, format, options, "");
  }

  /**
   * Opens a file for loading into some columns. Text is read as their types, so that 007 stays 007
   * in a VARCHAR and a DECIMAL keeps every digit.
   */
  public FileSource openAs(
      List<Field> targets, String path, FileFormat format, Map<String, Object> options) {
    String types =
        targets.stream()
            .map(field -> Quote.text(StoreTypes.sql(field.type())))
            .collect(joining(", "));
    return open(path, format, options, format == FileFormat.CSV ? ", types = [" + types + "]" : "");
  }

  private FileSource open(
      String path, FileFormat format, Map<String, Object> options, String types) {
    requireLocal(path);
    StringBuilder call = new StringBuilder(format.reader() + "(" + Quote.text(path) + types);
    if (format != FileFormat.PARQUET && !options.containsKey("sample_size")) {
      // Typed from its first rows alone, a later 1.5 in a column of integers would be rounded.
      call.append(", sample_size = -1");
    }
    options.forEach((name, value) -> call.append(", " + Quote.name(name) + " = " + sql(value)));
    List<Field> fields =
        work.connection().queryText("DESCRIBE SELECT * FROM " + call + ")", 2).stream()
            .map(row -> new Field(row.get(0), StoreTypes.of(row.get(1))))
            .toList();
    return new FileSource(path, call.toString(), fields);
  }

  /** Writes a query's rows to a file, and returns their number. */
  public long write(
      String path,
      FileFormat format,
      Map<String, Object> options,
      List<Field> fields,
      String query) {
    requireLocal(path);
    String columns =
        IntStream.range(0, fields.size())
            .mapToObj(i -> Quote.column(i) + " AS " + Quote.name(fields.get(i).name()))
            .collect(joining(", "));
    StringBuilder settings = new StringBuilder("FORMAT " + format);
    options.forEach((name, value) -> settings.append(", " + Quote.name(name) + " " + sql(value)));
    return work.connection()
        .update(
            "COPY (SELECT %s FROM (%s)) TO %s (%s)"
                .formatted(columns, query, Quote.text(path), settings));
  }

  private static void requireLocal(String path) {
    if (path.matches("(?s)[A-Za-z][A-Za-z0-9+.-]+://.*")) {
      throw UlamException.unsupported(
          "Only local files can be read and written, and " + path + " is an address.");
    }
  }

  private static String sql(Object value) {
    return value instanceof String text ? Quote.text(text) : value.toString();
  }
}
