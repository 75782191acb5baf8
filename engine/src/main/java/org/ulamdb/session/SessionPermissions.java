package org.ulamdb.session;

import java.util.Optional;
import org.ulamdb.cluster.Cluster;
import org.ulamdb.files.access.ExternalAccess;
import org.ulamdb.files.access.RemoteFileSystem;
import org.ulamdb.spi.UlamException;

/**
 * A session's permissions to reach outside its database: to use files, and to load classes and
 * jars.
 */
final class SessionPermissions implements ExternalAccess {
  private final DatabaseResources resources;
  private boolean externalAccess = true;
  private boolean storedJars;

  SessionPermissions(DatabaseResources resources) {
    this.resources = resources;
  }

  @Override
  public Optional<RemoteFileSystem> remoteFiles() {
    return resources.cluster.flatMap(Cluster::remoteFiles);
  }

  boolean hasExternalAccess() {
    return externalAccess;
  }

  /** Once it is off it stays off, so that SQL cannot undo what the application has chosen. */
  void setExternalAccess(boolean on) {
    if (on && !externalAccess) {
      throw UlamException.invalidStatement(
          "The setting external_access is off, and cannot be turned on again in this connection.");
    }
    externalAccess = on;
  }

  /** Whether a jar may be loaded just because the database names it. */
  boolean allowsStoredJars() {
    return storedJars;
  }

  void allowStoredJars(boolean on) {
    storedJars = on;
  }

  @Override
  public boolean trustsStoredDefinitions() {
    return storedJars;
  }

  @Override
  public void require() {
    require("read or write files or reach other databases");
  }

  void requireClasses() {
    require("load classes");
  }

  private void require(String action) {
    if (!externalAccess) {
      throw UlamException.invalidStatement(
          "This connection cannot %s, as the setting external_access is off.".formatted(action));
    }
  }
}
