package org.ulamdb.oracle;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.ulamdb.files.access.RemoteFileSystem;
import org.ulamdb.files.access.RemoteFileSystem.RemoteFile;

/** Serves local files at fake:// addresses, and counts the bytes that this copy of it has read. */
final class FakeRemoteFiles implements RemoteFileSystem {
  private static final long serialVersionUID = 1;
  static final String SCHEME = "fake://";

  /** By the driver and its tasks together. */
  static final AtomicLong ALL_BYTES = new AtomicLong();

  transient long bytes;

  private static Path local(String address) {
    return Path.of(address.substring(SCHEME.length()));
  }

  @Override
  public List<RemoteFile> list(String address) throws IOException {
    Path pattern = local(address);
    List<RemoteFile> files = new ArrayList<>();
    try (DirectoryStream<Path> matches =
        Files.newDirectoryStream(pattern.getParent(), pattern.getFileName().toString())) {
      for (Path file : matches) {
        files.add(new RemoteFile(SCHEME + file, Files.size(file), 0));
      }
    }
    return files;
  }

  @Override
  public void read(RemoteFile file, long from, long to, Receiver receiver) throws IOException {
    bytes += to - from;
    ALL_BYTES.addAndGet(to - from);
    receiver.accept(
        from,
        ByteBuffer.wrap(Files.readAllBytes(local(file.address())), (int) from, (int) (to - from)));
  }

  @Override
  public void write(Path local, String address) throws IOException {
    Files.copy(local, local(address));
  }
}
