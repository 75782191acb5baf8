package org.ulamdb.inference;

import java.io.Serializable;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Boxes;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Field;
import org.ulamdb.random.Keys;

/** The key of a group: the boxed values of a row's key columns. Equality is that of GROUP BY. */
public record Key(List<@Nullable Object> values) implements Serializable {
  private static final int BYTES_PER_VALUE = 56;

  public static Key of(Bundle bundle, Layout layout) {
    return new Key(Boxes.key(bundle, layout.keys()));
  }

  /** A hash that is the same in every run, to key random streams. */
  public long hash() {
    return Keys.ofText(values.toString());
  }

  /** An estimate of the memory that the values take. */
  long bytes() {
    long bytes = 0;
    for (Object value : values) {
      bytes += BYTES_PER_VALUE + (value instanceof String text ? text.length() : 0);
    }
    return bytes;
  }

  /** A phrase such as " for city = 'Bonn'", with its leading space; empty if there are no keys. */
  public String phrase(Layout layout) {
    StringJoiner phrase = new StringJoiner(", ", " for ", "").setEmptyValue("");
    List<Field> fields = layout.keyFields();
    for (int i = 0; i < values.size(); i++) {
      phrase.add(fields.get(i).name() + " = " + literal(values.get(i)));
    }
    return phrase.toString();
  }

  private static String literal(@Nullable Object value) {
    if (value instanceof String text) {
      return "'" + text.replace("'", "''") + "'";
    }
    return value == null ? "NULL" : value.toString();
  }
}
