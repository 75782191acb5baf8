package org.ulamdb.files.parquet;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.files.access.DataFile;
import org.ulamdb.files.access.FileContext;
import org.ulamdb.files.access.FileMirror;
import org.ulamdb.files.access.FilePaths;
import org.ulamdb.files.access.InputFile;
import org.ulamdb.store.StoreSql;

/** A Parquet file, which the store reads in place. */
public final class ParquetFile implements DataFile {
  public static final String INFINITE_DATES =
      "has infinite dates. Infinity was read as 9999-12-31, and -infinity as 0001-01-01.";

  static final String READER = "read_parquet(";

  private final InputFile file;
  private final FileContext work;
  private final @Nullable FileMirror mirror;
  private final String call;
  private final List<Column> columns = new ArrayList<>();
  private final List<ParquetType> types = new ArrayList<>();

  /** Takes the mirror at the file's path, if it is remote. */
  public ParquetFile(InputFile file, @Nullable FileMirror mirror, FileContext work) {
    this.mirror = mirror;
    if (mirror != null) {
      ParquetMirrors.fetchFooter(mirror);
    }
    this.work = work;
    this.file = file;
    // Writers leave NaN out of a column's minimum and maximum, which the store otherwise trusts.
    call = READER + FilePaths.arguments(file.path()) + ", can_have_nan = true)";
    for (List<String> row : work.connection().queryText("DESCRIBE SELECT * FROM " + call, 2)) {
      ParquetType type = ParquetType.of(row.get(1));
      types.add(type);
      columns.add(new Column(row.get(0), Content.TYPED, type.type()));
    }
    replaceInfiniteDates();
  }

  /** Only columns that hold one pay for this. The footer's statistics usually tell which. */
  private void replaceInfiniteDates() {
    List<Integer> dates =
        IntStream.range(0, types.size()).filter(i -> types.get(i).lacksInfinity()).boxed().toList();
    if (mirror != null) {
      // Asking would fetch all of the file.
      dates.forEach(column -> types.set(column, types.get(column).finite()));
      return;
    }
    List<String> answers = summarize(dates.stream().map(this::hasInfinity).toList());
    for (int i = 0; i < dates.size(); i++) {
      int column = dates.get(i);
      if (answers.get(i).equals("true")) {
        types.set(column, types.get(column).finite());
        work.warn(
            "The column %s of %s %s".formatted(columns.get(column).name(), name(), INFINITE_DATES));
      }
    }
  }

  private String hasInfinity(int column) {
    String value = StoreSql.column(column);
    return "max(%s) = 'infinity' OR min(%1$s) = '-infinity'".formatted(value);
  }

  @Override
  public String name() {
    return file.name();
  }

  @Override
  public @Nullable FileMirror mirror() {
    return mirror;
  }

  @Override
  public List<Column> columns() {
    return columns;
  }

  @Override
  public String value(int column) {
    return types.get(column).conversion().apply(StoreSql.column(column));
  }

  @Override
  public List<String> sample(int column) {
    return List.of();
  }

  @Override
  public List<String> summarize(List<String> aggregates) {
    if (mirror != null && !aggregates.isEmpty()) {
      mirror.fetchAll();
    }
    return work.summarize(file.path(), aggregates, rows());
  }

  @Override
  public String rows() {
    return DataFile.withPositionalNames(call, columns.size());
  }

  @Override
  public String place(long row, int column) {
    return "row " + row;
  }
}
