package org.ulamdb.spark;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.GlobPattern;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import org.ulamdb.files.access.RemoteFileSystem;
import org.ulamdb.files.access.RemoteFileSystem.RemoteFile;
import org.ulamdb.spi.UlamException;

/** Hadoop's file systems, configured as Spark's own jobs would find them. */
final class HadoopFiles implements RemoteFileSystem {
  private static final long serialVersionUID = 1;
  private static final int BUFFER_BYTES = 1 << 20;

  private final SerializableConfiguration configuration;

  HadoopFiles(SparkConf conf) {
    Configuration hadoop = SparkHadoopUtil.get().newConfiguration(conf);
    // Unlike spark-submit, the launcher does not put this folder on the class path.
    String folder = System.getenv("HADOOP_CONF_DIR");
    for (String name : List.of("core-site.xml", "hdfs-site.xml")) {
      if (folder != null && new File(folder, name).isFile()) {
        hadoop.addResource(new Path(new File(folder, name).toURI()));
      }
    }
    configuration = new SerializableConfiguration(hadoop);
  }

  private interface Access<T> {
    T to(FileSystem files, Path path) throws IOException;
  }

  /** Hadoop's messages hold stack traces, and some of its failures are unchecked. */
  private <T> T at(String address, Access<T> access) throws IOException {
    try {
      Path path = new Path(address);
      return access.to(path.getFileSystem(configuration.value()), path);
    } catch (UlamException stopped) {
      throw stopped;
    } catch (IOException | RuntimeException | NoClassDefFoundError e) {
      String reason =
          SparkErrors.sentence(Objects.toString(e.getMessage(), e.toString()))
              .replaceFirst("\\.$", "");
      boolean lacksJar =
          e instanceof UnsupportedFileSystemException
              || e instanceof NoClassDefFoundError
              || e.getCause() instanceof ClassNotFoundException;
      throw new IOException(
          lacksJar
              ? reason + ". Check the address, or give spark-submit the file system's jars"
              : reason,
          e);
    }
  }

  @Override
  public List<RemoteFile> list(String address) throws IOException {
    return at(
        address,
        (files, path) -> {
          if (!new GlobPattern(path.toUri().getPath()).hasWildcard() || files.exists(path)) {
            FileStatus file = files.getFileStatus(path);
            if (file.isDirectory()) {
              throw new IOException(
                  "it is a folder. Name a pattern such as " + new Path(path, "*.parquet"));
            }
            return List.of(new RemoteFile(address, file.getLen(), file.getModificationTime()));
          }
          return Stream.of(Objects.requireNonNullElse(files.globStatus(path), new FileStatus[0]))
              .filter(file -> file.isFile() && isShown(file.getPath(), path))
              .map(
                  file ->
                      new RemoteFile(
                          spelt(file.getPath(), address),
                          file.getLen(),
                          file.getModificationTime()))
              .toList();
        });
  }

  /** Wildcards pass over names such as _SUCCESS and _temporary, as Spark's do. */
  private static boolean isShown(@Nullable Path file, @Nullable Path pattern) {
    if (file == null || pattern == null) {
      return true;
    }
    boolean hidden =
        Stream.of("_", ".")
            .anyMatch(
                mark -> file.getName().startsWith(mark) && !pattern.getName().startsWith(mark));
    return !hidden && isShown(file.getParent(), pattern.getParent());
  }

  /** The name keys the rows' draws, so it must not depend on which host the default one is. */
  private static String spelt(Path file, String pattern) {
    return pattern.replaceFirst("(?s)(://[^/]*).*", "$1") + file.toUri().getPath();
  }

  @Override
  public void read(RemoteFile file, long from, long to, Receiver receiver) throws IOException {
    at(
        file.address(),
        (files, path) -> {
          try (FSDataInputStream in = files.open(path)) {
            FileStatus now = files.getFileStatus(path);
            if (now.getLen() != file.size() || now.getModificationTime() != file.modified()) {
              throw new IOException("it has changed while the statement ran. Run that again");
            }
            in.seek(from);
            byte[] buffer = new byte[(int) Math.min(BUFFER_BYTES, to - from)];
            for (long position = from; position < to; position += buffer.length) {
              int count = (int) Math.min(buffer.length, to - position);
              in.readFully(buffer, 0, count);
              receiver.accept(position, ByteBuffer.wrap(buffer, 0, count));
            }
          }
          return true;
        });
  }

  @Override
  public void write(java.nio.file.Path local, String address) throws IOException {
    at(
        address,
        (files, path) -> {
          if (files.exists(path) && files.getFileStatus(path).isDirectory()) {
            throw new IOException("it is a folder. Name a file in it");
          }
          Path draft = new Path(path.getParent(), ".ulam-" + UUID.randomUUID() + ".tmp");
          try {
            try (OutputStream out = files.create(draft, false)) {
              Files.copy(local, out);
            }
            FileUtil.rename(files, draft, path, Options.Rename.OVERWRITE);
          } finally {
            files.delete(draft, false);
          }
          return true;
        });
  }
}
