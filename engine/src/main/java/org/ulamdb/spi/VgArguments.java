package org.ulamdb.spi;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of one call of a plug-in.
 *
 * @param parameters the scalar arguments, none of them NULL
 * @param tables the rows of each table argument, sorted by their columns from left to right
 */
public record VgArguments(Row parameters, List<List<Row>> tables) {
  public double getDouble(String parameter) {
    return parameters.getDouble(parameter);
  }

  public long getLong(String parameter) {
    return parameters.getLong(parameter);
  }

  public String getString(String parameter) {
    return parameters.getString(parameter);
  }

  /** A scalar argument of any type. */
  public <T> T get(String parameter, Class<T> type) {
    return parameters.get(parameter, type);
  }

  /** The rows of a table argument, counted from 0. */
  public List<Row> table(int index) {
    return tables.get(index);
  }

  /** Values by their declared names. The typed getters refuse NULL. */
  @FunctionalInterface
  public interface Row {
    /** A value of its {@link ValueType}'s class, or null for NULL. */
    @Nullable Object get(String name);

    default <T> T get(String name, Class<T> type) {
      Object value = get(name);
      if (value == null) {
        throw new IllegalArgumentException(name + " must not be NULL");
      }
      return type.cast(value);
    }

    default double getDouble(String name) {
      return get(name, Number.class).doubleValue();
    }

    default long getLong(String name) {
      return get(name, Long.class);
    }

    default String getString(String name) {
      return get(name, String.class);
    }
  }
}
