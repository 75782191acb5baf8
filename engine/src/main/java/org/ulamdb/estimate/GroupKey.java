package org.ulamdb.estimate;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.ValueOrder;
import org.ulamdb.random.StreamKeys;

/** The key of a group: the boxed values of a row's key columns. Equality is that of GROUP BY. */
public record GroupKey(List<@Nullable Object> values) implements Serializable {
  private static final int BYTES_PER_VALUE = 56;

  public static GroupKey of(Bundle bundle, ColumnLayout layout) {
    return new GroupKey(BoxedValues.key(bundle, layout.keys()));
  }

  /** The order of ORDER BY, for the keys of a layout. */
  public static Comparator<GroupKey> order(ColumnLayout layout) {
    List<Comparator<@Nullable Object>> columns =
        layout.keyFields().stream().map(field -> valueOrder(field.type())).toList();
    return (left, right) -> {
      int order = 0;
      for (int i = 0; order == 0 && i < columns.size(); i++) {
        order = columns.get(i).compare(left.values.get(i), right.values.get(i));
      }
      return order;
    };
  }

  /** The same for the boxed values of one column. */
  public static Comparator<@Nullable Object> valueOrder(DataType type) {
    return (left, right) ->
        ValueOrder.compare(
            ColumnVector.constant(type, left), 0, ColumnVector.constant(type, right), 0);
  }

  /** The key of some of its columns, from one place up to another. */
  public GroupKey slice(int from, int to) {
    return new GroupKey(values.subList(from, to));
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

  /** A boxed value as it is written in a message. */
  public static String literal(@Nullable Object value) {
    if (value instanceof String text) {
      return "'" + text.replace("'", "''") + "'";
    }
    return value == null ? "NULL" : value.toString();
  }
}
