package org.ulamdb.files.access;

import java.util.Optional;

/** What a session may reach outside its database. */
public interface ExternalAccess {
  /** Throws if files and other databases are not to be used. */
  void require();

  /** Where files with an address are. Without a cluster there are none. */
  default Optional<RemoteFileSystem> remoteFiles() {
    return Optional.empty();
  }

  /** Whether a jar may be loaded, or a server asked, just because a stored definition names it. */
  default boolean trustsStoredDefinitions() {
    return false;
  }
}
