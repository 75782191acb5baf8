package org.ulamdb.files.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ulamdb.files.access.FileContext;
import org.ulamdb.files.access.FileMirror;
import org.ulamdb.files.access.FilePaths;
import org.ulamdb.files.access.FileSource;
import org.ulamdb.store.StoreConnection;

/**
 * Fetches the parts of remote Parquet files that a task's slices need, and keeps them till then.
 */
public final class ParquetMirrors implements AutoCloseable {
  private static final int MAGIC_BYTES = 4;

  /** A file ends with the length of its footer and the magic word. */
  private static final int TAIL_BYTES = Integer.BYTES + MAGIC_BYTES;

  private final FileContext work;
  private final Map<String, FileSource.Part> parts = new HashMap<>();

  public ParquetMirrors(StoreConnection store) {
    work = new FileContext(store, warning -> {});
  }

  /** The driver's account of a file, with a mirror of this task's own if it is remote. */
  public FileSource.Part local(FileSource.Part part) {
    FileMirror theirs = part.mirror();
    if (theirs == null) {
      return part;
    }
    return parts.computeIfAbsent(
        theirs.path().toString(),
        key -> {
          FileMirror ours = theirs.another(work);
          fetchFooter(ours);
          String rows =
              part.rows()
                  .replace(FilePaths.arguments(theirs.path()), FilePaths.arguments(ours.path()));
          return new FileSource.Part(part.name(), rows, part.values(), ours);
        });
  }

  /** Fetches what the store needs to describe a file and to count its rows. */
  public static void fetchFooter(FileMirror mirror) {
    long tail = Math.max(0, mirror.size() - TAIL_BYTES);
    mirror.fetch(0, MAGIC_BYTES);
    mirror.fetch(tail, mirror.size());
    ByteBuffer bytes = ByteBuffer.allocate(TAIL_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    try (FileChannel file = FileChannel.open(mirror.path())) {
      file.read(bytes, tail);
    } catch (IOException e) {
      throw FilePaths.temporaryFailure(e);
    }
    // The store says what is wrong with any other file.
    if (new String(bytes.array(), ISO_8859_1).endsWith("PAR1")) {
      mirror.fetch(tail - Integer.toUnsignedLong(bytes.getInt(0)), tail);
    }
  }

  /**
   * Fetches what the store needs for the rows from one number up to another: all but the pages of
   * the other row groups. Bloom filters and indexes lie outside the pages.
   */
  static void fetchRows(FileMirror mirror, long from, long to, StoreConnection store) {
    String start = "least(nullif(dictionary_page_offset, 0), nullif(data_page_offset, 0))";
    String groups =
        "SELECT min(row_group_num_rows), min(%s), max(%1$s + total_compressed_size) FROM parquet_metadata(%s) GROUP BY row_group_id HAVING min(row_group_num_rows) > 0 ORDER BY row_group_id"
            .formatted(start, FilePaths.literal(mirror.path()));
    RangeSet<Long> skipped = TreeRangeSet.create();
    RangeSet<Long> needed = TreeRangeSet.create();
    long first = 0;
    for (List<String> group : store.queryText(groups, 3)) {
      long end = first + Long.parseLong(group.get(0));
      (first < to && from < end ? needed : skipped)
          .add(Range.closedOpen(Long.parseLong(group.get(1)), Long.parseLong(group.get(2))));
      first = end;
    }
    needed.addAll(skipped.complement());
    mirror.fetch(needed);
  }

  @Override
  public void close() {
    work.close();
  }
}
