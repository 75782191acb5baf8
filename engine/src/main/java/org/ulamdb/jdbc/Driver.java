package org.ulamdb.jdbc;

import java.sql.Connection;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.AvaticaFactory;
import org.apache.calcite.avatica.DriverVersion;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.UnregisteredDriver;
import org.jspecify.annotations.Nullable;
import org.ulamdb.session.Database;
import org.ulamdb.session.LoggingSetup;
import org.ulamdb.session.ScriptStatement;
import org.ulamdb.session.Session;
import org.ulamdb.session.StatementResult;
import org.ulamdb.spi.UlamException;

/** Ulam's JDBC driver. {@link DriverManager} finds it by itself. */
public final class Driver extends UnregisteredDriver {
  private static final String PREFIX = "jdbc:ulam:";

  /** Tools send these to every database. Ulam has no users. */
  private static final Set<String> IGNORED = Set.of("user", "password");

  static {
    LoggingSetup.prepare();
    new Driver().register();
  }

  /** For the service loader, and for pools that are given the class's name. */
  public Driver() {}

  @Override
  public @Nullable Connection connect(String url, @Nullable Properties info) throws SQLException {
    return acceptsURL(url)
        ? factory.newConnection(this, factory, url, info == null ? new Properties() : info)
        : null;
  }

  /**
   * Opens a session with the settings that some properties give, and the parameters, named {@code
   * $name}.
   */
  static OpenDatabases.Lease lease(String url, Properties info) throws SQLException {
    Map<String, String> settings = new TreeMap<>();
    info.stringPropertyNames().forEach(name -> settings.put(name, info.getProperty(name)));
    // Properties hides values that are not text, such as the 42 of put("seed", 42).
    info.forEach((name, value) -> settings.put(name.toString(), value.toString()));
    settings.keySet().removeIf(name -> IGNORED.contains(name.toLowerCase(Locale.ROOT)));
    OpenDatabases.Lease lease = null;
    try {
      lease = OpenDatabases.lease(url.substring(PREFIX.length()));
      Session session = lease.session();
      settings.forEach(
          (name, value) -> {
            if (name.startsWith("$")) {
              session.setParameter(name, value);
            } else {
              session.set(name, value);
            }
          });
      return lease;
    } catch (UlamException e) {
      if (lease != null) {
        lease.close();
      }
      throw new SQLNonTransientConnectionException(e.getMessage(), "08001", e);
    }
  }

  @Override
  public DriverPropertyInfo[] getPropertyInfo(String url, @Nullable Properties info)
      throws SQLException {
    List<DriverPropertyInfo> properties = new ArrayList<>();
    try (Database database = Database.inMemory();
        Session session = database.connect();
        StatementResult settings = session.execute(ScriptStatement.split("SHOW SETTINGS").get(0))) {
      while (settings.next()) {
        String name = String.valueOf(settings.get(0));
        String standard = String.valueOf(settings.get(1));
        DriverPropertyInfo property =
            new DriverPropertyInfo(
                name, info == null ? standard : info.getProperty(name, standard));
        property.description = String.valueOf(settings.get(2));
        properties.add(property);
      }
    } catch (UlamException e) {
      throw SqlExceptions.of(e, false);
    }
    return properties.toArray(DriverPropertyInfo[]::new);
  }

  @Override
  protected String getConnectStringPrefix() {
    return PREFIX;
  }

  @Override
  protected DriverVersion createDriverVersion() {
    return DriverVersion.load(
        Driver.class, "org/ulamdb/jdbc/driver.properties", "Ulam JDBC driver", "", "Ulam", "");
  }

  @Override
  protected AvaticaFactory createFactory() {
    return new UlamFactory();
  }

  @Override
  public Meta createMeta(AvaticaConnection connection) {
    return LocalMeta.META;
  }
}
