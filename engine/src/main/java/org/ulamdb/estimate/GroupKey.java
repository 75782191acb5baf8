package org.ulamdb.estimate;

import java.io.Serializable;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.random.StreamKeys;

/** The key of a group: the boxed values of a row's key columns. Equality is that of GROUP BY. */
public record GroupKey(List<@Nullable Object> values) implements Serializable {
  private static final int BYTES_PER_VALUE = 56;

  public static GroupKey of(Bundle bundle, ColumnLayout layout) {
    return new GroupKey(BoxedValues.key(bundle, layout.keys()));
  }

  /** A hash that is the same in every run, to key random streams. */
  public long hash() {
    return StreamKeys.ofText(values.toString());
  }

  /** An estimate of the memory that the values take. */
  public long bytes() {
    long bytes = 0;
    for (Object value : values) {
      bytes += BYTES_PER_VALUE + (value instanceof String text ? text.length() : 0);
    }
    return bytes;
  }

  /** A phrase such as " for city = 'Bonn'", with its leading space; empty if there are no keys. */
  public String phrase(ColumnLayout layout) {
    StringJoiner phrase = new StringJoiner(", ", " for ", "").setEmptyValue("");
    List<ColumnSchema> fields = layout.keyFields();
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
