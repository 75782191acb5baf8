package org.ulamdb.store;

import java.util.List;

/** A Parquet file, which the store reads as it is. */
final class ParquetFile implements DataFile {
  static final String READER = "read_parquet(";

  private final InputFile file;
  private final FileWork work;
  private final String call;
  private final List<Column> columns;

  ParquetFile(InputFile file, FileWork work) {
    this.work = work;
    this.file = file;
    call = READER + FilePaths.arguments(file.path()) + ")";
    columns =
        work.connection().queryText("DESCRIBE SELECT * FROM " + call, 2).stream()
            .map(row -> new Column(row.get(0), Content.TYPED, row.get(1)))
            .toList();
  }

  @Override
  public String name() {
    return file.name();
  }

  @Override
  public List<Column> columns() {
    return columns;
  }

  @Override
  public List<String> sample(int column) {
    return List.of();
  }

  @Override
  public List<String> summarize(List<String> aggregates) {
    return work.summarize(file.path(), aggregates, rows());
  }

  @Override
  public String rows() {
    return DataFile.withPositionalNames(call, columns.size());
  }

  @Override
  public String place(long row) {
    return "row " + row;
  }
}
