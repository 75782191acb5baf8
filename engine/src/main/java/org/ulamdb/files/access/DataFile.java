package org.ulamdb.files.access;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.store.StoreSql;

/** One file as a table, before its text is read as numbers and dates. */
public interface DataFile {
  /** How many rows give the first idea of a file. What they suggest is then tested on all rows. */
  int SAMPLE_ROWS = 200;

  /** How much a file says about a column's type. */
  enum Content {
    /** Text that may spell anything. */
    TEXT,
    /** Text in a format that has numbers of its own, but no dates. */
    STRING,
    /** The format's own numbers or dates, written plainly, perhaps among text. */
    VALUES,
    TYPED
  }

  record Column(String name, Content content, DataType type) {
    public static Column text(String name, Content content) {
      return new Column(name, content, DataType.VARCHAR);
    }
  }

  /** What the user calls it. */
  String name();

  List<Column> columns();

  /** SQL for a column's value in one of the {@link #rows}. */
  default String value(int column) {
    return StoreSql.column(column);
  }

  /** The copy of a remote file that {@link #rows} reads, if parts of it are yet to be fetched. */
  default @Nullable FileMirror mirror() {
    return null;
  }

  /** Whether the file names its columns. */
  default boolean hasNames() {
    return true;
  }

  /** Whether the kind of file makes 1.234 a fraction. */
  default boolean impliesDecimalPoint() {
    return true;
  }

  /** A column's text in the first rows, if that is at hand. */
  List<String> sample(int column);

  /**
   * Computes aggregates over all rows. The first call also checks the rows, and may change {@link
   * #rows}.
   */
  List<String> summarize(List<String> aggregates);

  /** The data rows for a FROM clause, with the names of {@link StoreSql#column}. */
  String rows();

  /** Where the user finds a value, in a data row counted from 1: "line 7" or "cell C7". */
  String place(long row, int column);

  static String withPositionalNames(String call, int width) {
    return call + " AS file_rows(" + String.join(", ", positionalNames(width)) + ")";
  }

  /** The argument that has one of the store's readers take some columns, all as text. */
  static String textColumns(List<String> names) {
    return names.stream()
        .map(name -> StoreSql.text(name) + ": 'VARCHAR'")
        .collect(joining(", ", "columns = {", "}"));
  }

  static List<String> positionalNames(int width) {
    return IntStream.range(0, width).mapToObj(StoreSql::column).toList();
  }
}
