package org.ulamdb.files.access;

import static java.nio.file.StandardOpenOption.WRITE;

import com.google.common.collect.ImmutableRangeSet;
import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.Serializable;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.files.access.RemoteFileSystem.RemoteFile;

/**
 * A sparse local copy of a remote file, since the store reads only local ones. It has the file's
 * length, and holes where nothing has been fetched. In another process it is only a description.
 */
public final class FileMirror implements Serializable {
  private static final long serialVersionUID = 1;

  private final RemoteFileSystem fileSystem;
  private final RemoteFile file;
  private final String location;

  /** Null in a task, which writes the driver's SQL only to look up the rows that it was sent. */
  private final transient @Nullable RangeSet<Long> fetched = TreeRangeSet.create();

  public FileMirror(RemoteFileSystem fileSystem, RemoteFile file, FileContext work) {
    this.fileSystem = fileSystem;
    this.file = file;
    try {
      location = work.temporaryFile().toString();
      try (RandomAccessFile holes = new RandomAccessFile(location, "rw")) {
        holes.setLength(file.size());
      }
    } catch (IOException e) {
      throw FilePaths.temporaryFailure(e);
    }
  }

  /** An empty mirror of the same file. */
  public FileMirror another(FileContext work) {
    return new FileMirror(fileSystem, file, work);
  }

  public Path path() {
    return Path.of(location);
  }

  public long size() {
    return file.size();
  }

  public void fetchAll() {
    fetch(0, size());
  }

  /** Fetches what is still missing from one position up to another. */
  public void fetch(long from, long to) {
    fetch(ImmutableRangeSet.of(Range.closedOpen(Math.max(0, from), Math.min(size(), to))));
  }

  public synchronized void fetch(RangeSet<Long> bytes) {
    if (fetched == null) {
      return;
    }
    RangeSet<Long> missing = TreeRangeSet.create(bytes.subRangeSet(Range.closedOpen(0L, size())));
    missing.removeAll(fetched);
    try (FileChannel copy = FileChannel.open(path(), WRITE)) {
      for (Range<Long> range : missing.asRanges()) {
        fileSystem.read(
            file,
            range.lowerEndpoint(),
            range.upperEndpoint(),
            (position, part) -> {
              CancellationPoint.poll();
              for (long at = position; part.hasRemaining(); ) {
                at += copy.write(part, at);
              }
            });
        fetched.add(range);
      }
    } catch (IOException e) {
      throw FilePaths.failure("read", file.address(), e);
    }
  }
}
