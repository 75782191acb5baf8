package org.ulamdb.files.access;

import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;

/**
 * The files at addresses such as {@code hdfs://} and {@code s3a://}, which a cluster supplies. It
 * travels to the cluster's tasks.
 */
public interface RemoteFileSystem extends Serializable {
  /** A file as it was when it was listed. */
  record RemoteFile(String address, long size, long modified) implements Serializable {}

  /** Takes the bytes from a position on. */
  interface Receiver {
    void accept(long position, ByteBuffer bytes) throws IOException;
  }

  /** The file at an address, or else those that it matches as a pattern, in any order. */
  List<RemoteFile> list(String address) throws IOException;

  /** Reads the bytes from one position up to another. It fails if the file has changed. */
  void read(RemoteFile file, long from, long to, Receiver receiver) throws IOException;

  /** Puts a copy of a local file at an address, whole or not at all. */
  void write(Path local, String address) throws IOException;
}
