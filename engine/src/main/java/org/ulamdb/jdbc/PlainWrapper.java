package org.ulamdb.jdbc;

import java.sql.SQLException;
import java.sql.Wrapper;

/** JDBC's {@link Wrapper} for an object that wraps nothing, and so unwraps only to itself. */
interface PlainWrapper extends Wrapper {
  @Override
  default <T> T unwrap(Class<T> wanted) throws SQLException {
    if (!isWrapperFor(wanted)) {
      throw SqlExceptions.badArgument("This is no " + wanted.getName() + ".");
    }
    return wanted.cast(this);
  }

  @Override
  default boolean isWrapperFor(Class<?> wanted) {
    return wanted.isInstance(this);
  }
}
