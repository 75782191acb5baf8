package org.ulamdb.files;

import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ulamdb.files.access.ExternalAccess;
import org.ulamdb.files.access.FileContext;
import org.ulamdb.files.access.FileMirror;
import org.ulamdb.files.access.FilePaths;
import org.ulamdb.files.access.RemoteFileSystem;
import org.ulamdb.files.access.RemoteFileSystem.RemoteFile;
import org.ulamdb.spi.UlamException;

/** Finds the files that names, patterns and addresses stand for. */
final class FileLocator {
  /** A file by the name that keys its rows, and its mirror if it is remote. */
  record Located(String name, @Nullable FileMirror mirror) {}

  private final ExternalAccess access;
  private final FileContext work;

  FileLocator(ExternalAccess access, FileContext work) {
    this.access = access;
    this.work = work;
  }

  /** The file system for a name, if that is an address and there is one. The web is none. */
  Optional<RemoteFileSystem> fileSystemOf(String name) {
    return FilePaths.isAddress(name) && !name.matches("(?is)(https?|s?ftp)://.*")
        ? access.remoteFiles()
        : Optional.empty();
  }

  /** A file's name is part of its rows' identity, so none can come twice. */
  List<Located> locate(List<String> paths) {
    Map<String, Located> files = new LinkedHashMap<>();
    for (String path : paths) {
      for (Located file :
          fileSystemOf(path).map(each -> remote(each, path)).orElseGet(() -> local(path))) {
        if (files.put(file.name(), file) != null) {
          throw UlamException.invalidStatement(
              "The list has the file "
                  + file.name()
                  + " twice. To repeat its rows, use UNION ALL.");
        }
      }
    }
    return List.copyOf(files.values());
  }

  private List<Located> local(String path) {
    List<String> names = FilePaths.isPattern(path) ? FilePaths.matches(path, work) : List.of(path);
    return names.stream().map(name -> new Located(name, null)).toList();
  }

  private List<Located> remote(RemoteFileSystem fileSystem, String address) {
    List<RemoteFile> files;
    try {
      files = fileSystem.list(address);
    } catch (IOException e) {
      throw FilePaths.failure("read", address, e);
    }
    if (files.isEmpty()) {
      throw FilePaths.noMatch(address);
    }
    return files.stream()
        .sorted(Comparator.comparing(RemoteFile::address))
        .map(file -> new Located(file.address(), new FileMirror(fileSystem, file, work)))
        .toList();
  }
}
