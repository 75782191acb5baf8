package org.ulamdb.files.parquet;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.files.access.FileSource;
import org.ulamdb.spi.UlamException;
import org.ulamdb.store.RowSource;
import org.ulamdb.store.RowSubset;
import org.ulamdb.store.StoreConnection;
import org.ulamdb.store.StoreSql;

/**
 * Splits Parquet files into slices for a cluster's tasks. The rows are numbered from 0 through all
 * the files, so that a slice can be read without the rest.
 *
 * @param counts the number of rows in each file
 */
public record ParquetSlices(FileSource source, List<Long> counts) implements Serializable {
  /** Whether a source consists of Parquet files. */
  public static boolean isParquet(RowSource source) {
    return source instanceof FileSource files
        && files.parts().stream().allMatch(part -> part.rows().startsWith(ParquetFile.READER));
  }

  /** Whether each machine can read all of a source in place. */
  public static boolean isMounted(RowSource source) {
    return isParquet(source)
        && ((FileSource) source).parts().stream().allMatch(part -> part.mirror() == null);
  }

  /** Counts the rows, from the files' footers. */
  public static ParquetSlices of(FileSource source, StoreConnection store) {
    return new ParquetSlices(
        source, source.parts().stream().map(part -> count(part, store)).toList());
  }

  private static long count(FileSource.Part part, StoreConnection store) {
    return store.queryLong("SELECT count(*) FROM " + part.rows());
  }

  public long size() {
    return counts.stream().mapToLong(Long::longValue).sum();
  }

  /**
   * The rows from one number up to a higher one, with the identities that they have in the whole.
   * It fails unless the store finds their files as long as they were when counted.
   */
  public RowSource slice(long from, long to, StoreConnection store) {
    return slice(from, to, store, UnaryOperator.identity());
  }

  /** The same in a task, which has {@link ParquetMirrors#local its own} copies of remote files. */
  public RowSource slice(
      long from, long to, StoreConnection store, UnaryOperator<FileSource.Part> local) {
    List<String> scans = new ArrayList<>();
    long start = 0;
    for (int i = 0; i < counts.size(); i++) {

      long end = start + counts.get(i);
      if (Math.max(from, start) < Math.min(to, end)) {
        FileSource.Part part = local.apply(source.parts().get(i));
        requireSame(part, counts.get(i), store);
        if (part.mirror() != null) {
          ParquetMirrors.fetchRows(part.mirror(), from - start, to - start, store);
        }
        scans.add(
            "%s WHERE file_row_number >= %s AND file_row_number < %s"
                .formatted(source.scan(part, "file_row_number + 1"), from - start, to - start));
      }
      start = end;
    }
    List<ColumnSchema> identity = source.identity();
    List<String> columns =
        IntStream.range(0, source.fields().size() + identity.size())
            .mapToObj(StoreSql::column)
            .toList();
    String rows = "(" + String.join(" UNION ALL ", scans) + ")";
    return new RowSubset(source.label(), source.fields(), identity, columns, rows);
  }

  private static void requireSame(FileSource.Part part, long expected, StoreConnection store) {
    String advice = " Every machine must find the same file at the same path.";
    long found;
    try {
      found = count(part, store);
    } catch (UlamException e) {
      throw new UlamException(
          UlamException.Kind.RESOURCE,
          "A task cannot read the file " + part.name() + "." + advice,
          null,
          e);
    }
    if (found != expected) {
      throw new UlamException(
          UlamException.Kind.RESOURCE,
          "A task finds %s rows in the file %s, and the driver %s.%s"
              .formatted(found, part.name(), expected, advice));
    }
  }
}
