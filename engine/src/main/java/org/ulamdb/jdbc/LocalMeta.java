package org.ulamdb.jdbc;

import java.lang.reflect.Proxy;
import java.util.Map;
import org.apache.calcite.avatica.Meta;

/**
 * A stub for Avatica's {@link Meta}, the remote server that it expects. Here the connection, its
 * statements and its metadata talk to the session themselves.
 */
final class LocalMeta {
  static final Meta META =
      (Meta)
          Proxy.newProxyInstance(
              Meta.class.getClassLoader(),
              new Class<?>[] {Meta.class},
              (proxy, method, arguments) ->
                  switch (method.getName()) {
                    case "closeStatement" -> null;
                    case "getDatabaseProperties" -> Map.of();
                    case "toString" -> "no server";
                    default -> throw remoteOnly();
                  });

  private LocalMeta() {}

  static UnsupportedOperationException remoteOnly() {
    return new UnsupportedOperationException("This call is for remote drivers. Use the JDBC API.");
  }
}
