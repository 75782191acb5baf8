package org.ulamdb.files.database;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.files.access.CellText;
import org.ulamdb.files.access.FileContext;
import org.ulamdb.files.access.FilePaths;
import org.ulamdb.files.access.FileSource;
import org.ulamdb.files.access.InputFile;
import org.ulamdb.files.parquet.ParquetFile;
import org.ulamdb.grammar.NearMiss;
import org.ulamdb.spi.UlamException;
import org.ulamdb.store.DatabaseFile;
import org.ulamdb.store.Store;
import org.ulamdb.store.StoreConnection;
import org.ulamdb.store.StoreSql;
import org.ulamdb.store.StoreTypes;
import org.ulamdb.store.StoredTable;

/**
 * Copies a table out of a DuckDB file, as Parquet. The file is opened read-only, by a store of its
 * own, so that nothing in it can reach the statement's database or its transaction.
 */
public final class DuckDbTable {
  private static final String ATTACHED = "other";

  private record Name(String schema, String table) {
    @Override
    public String toString() {
      return schema.equals("main") ? table : schema + "." + table;
    }
  }

  private final DuckDbRequest request;
  private final StoreConnection store;

  private DuckDbTable(DuckDbRequest request, StoreConnection store) {
    this.request = request;
    this.store = store;
  }

  public static FileSource read(DuckDbRequest request, FileContext work) {
    Deque<Runnable> closing = new ArrayDeque<>();
    try {
      Path path = FilePaths.local(request.path());
      DatabaseFile.requireReadable(path);
      StoreConnection store =
          Store.temporary(work.connection().memory().bytes() / 2, closing::push);
      Path copy = work.temporaryFile();
      DuckDbTable reader = new DuckDbTable(request, store);
      Name name = reader.attach(path);
      BlockingCall.run(() -> reader.copy(name, copy), store::cancel);
      return source(
          new ParquetFile(new InputFile(name + " in " + request.path(), copy, work), null, work));
    } catch (IOException e) {
      throw FilePaths.failure("read", request.path(), e);
    } finally {
      closing.forEach(Runnable::run);
    }
  }

  private Name attach(Path path) {
    try {
      store.update(
          "ATTACH %s AS %s (TYPE duckdb, READ_ONLY)"
              .formatted(StoreSql.text(path.toString()), ATTACHED));
    } catch (UlamException e) {
      throw DatabaseFile.cannotOpen(path, e);
    }
    store.update("USE " + ATTACHED);
    return choose(
        store
            .queryText(
                "SELECT table_schema, table_name FROM information_schema.tables WHERE table_catalog = current_database() AND table_schema <> '$ulam' ORDER BY ALL",
                2)
            .stream()
            .map(row -> new Name(row.get(0), row.get(1)))
            .toList());
  }

  private Name choose(List<Name> all) {
    String wanted = request.table();
    List<Name> found =
        all.stream()
            .filter(
                each ->
                    wanted == null
                        || wanted.equalsIgnoreCase(each.toString())
                        || wanted.equalsIgnoreCase(each.schema + "." + each.table))
            .toList();
    if (found.size() == 1) {
      return found.get(0);
    }
    List<String> names = all.stream().map(Name::toString).toList();
    String fault =
        wanted == null
            ? "Name a table of %s, as in read_duckdb('file', 'table').".formatted(request.path())
            : "The file %s has no table %s.%s"
                .formatted(request.path(), CellText.show(wanted), NearMiss.hint(wanted, names));
    throw UlamException.invalidData(
        fault + (names.isEmpty() ? " It has none." : " It has " + String.join(", ", names) + "."));
  }

  private void copy(Name name, Path target) {
    String table = StoreSql.name(name.schema) + "." + StoreSql.name(name.table);
    try {
      String values =
          store.queryText("DESCRIBE SELECT * FROM " + table, 2).stream()
              .filter(column -> !column.get(0).equals(StoredTable.ROW_ID))
              .map(column -> exact(StoreSql.name(column.get(0)), column.get(1)))
              .collect(joining(", "));
      store.update(
          "COPY (SELECT %s FROM %s) TO %s (FORMAT parquet, USE_TMP_FILE false)"
              .formatted(values, table, StoreSql.text(target.toString())));
    } catch (UlamException e) {
      throw new UlamException(
          e.kind(),
          "Cannot read %s in %s. %s".formatted(name, request.path(), e.getMessage()),
          null,
          e);
    }
  }

  /** Parquet would round these types. */
  private static String exact(String column, String type) {
    return type.matches("U?HUGEINT|BIGNUM|INTERVAL")
        ? StoreSql.cast(column, StoreTypes.of(type)) + " AS " + column
        : column;
  }

  private static FileSource source(ParquetFile file) {
    List<ColumnSchema> fields =
        file.columns().stream()
            .map(
                each ->
                    new ColumnSchema(
                        each.name(),
                        each.type().equals(DataType.NULL) ? DataType.VARCHAR : each.type()))
            .toList();
    List<String> values = IntStream.range(0, fields.size()).mapToObj(file::value).toList();
    // As a subquery, it is not taken for a file that a cluster's tasks can read too.
    String rows = "(FROM " + file.rows() + ")";
    return new FileSource(
        file.name(), false, fields, List.of(new FileSource.Part(file.name(), rows, values)));
  }
}
