package org.ulamdb.files.access;

/** What a session may reach outside its database. */
public interface ExternalAccess {
  /** Throws if files and other databases are not to be used. */
  void require();

  /** Whether a jar may be loaded, or a server asked, just because a stored definition names it. */
  default boolean trustsStoredDefinitions() {
    return false;
  }
}
