package org.ulamdb.store;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Type;
import org.ulamdb.function.Types;
import org.ulamdb.spi.UlamException;

/** Reads a column whose files declare its type, though perhaps not all the same one. */
final class TypedColumn {
  private final FileColumn column;
  private final FileOptions options;

  TypedColumn(FileColumn column, FileOptions options) {
    this.column = column;
    this.options = options;
  }

  /** Whether a column has a type of its own, and a cast to the target cannot round it. */
  static boolean canRead(FileColumn column, @Nullable Type target) {
    return column.parts().stream()
        .allMatch(
            part ->
                part.content() == DataFile.Content.TYPED
                    && (target == null || isSafeCast(part.type(), target)));
  }

  private static boolean isSafeCast(Type type, Type target) {
    return type.equals(target)
        || type.equals(Type.NULL)
        || target.equals(Type.VARCHAR)
        || (target.equals(Type.DOUBLE) && type.isNumeric())
        || (target.isNumeric() && type.isInteger());
  }

  /** Reads it as the target or, with none, as a type that holds the values of all the files. */
  ColumnReading read(@Nullable Type target) {
    if (target != null) {
      return new ColumnReading(target, column::value);
    }
    Map<DataFile, Type> types = typesThatCount();
    Type common = commonType(types);
    if (common.equals(Type.DOUBLE)) {
      types.forEach(this::requireFitForDouble);
    }
    return new ColumnReading(
        common.equals(Type.NULL) ? Type.VARCHAR : common,
        file -> types.containsKey(file) ? column.value(file) : "NULL");
  }

  /** Leaves out files with only NULLs in the column, for which a writer has to make up a type. */
  private Map<DataFile, Type> typesThatCount() {
    Map<DataFile, Type> declared = new LinkedHashMap<>();
    column
        .positions()
        .forEach((file, position) -> declared.put(file, file.columns().get(position).type()));
    declared.values().removeIf(Type.NULL::equals);
    if (declared.values().stream().distinct().count() > 1) {
      declared.keySet().removeIf(file -> ask(file, "count(%s)").equals("0"));
    }
    return declared;
  }

  private Type commonType(Map<DataFile, Type> types) {
    Type common = Type.NULL;
    for (Map.Entry<DataFile, Type> next : types.entrySet()) {
      common =
          Types.common(common, next.getValue())
              .orElseThrow(() -> conflict(types.entrySet().iterator().next(), next));
    }
    return common;
  }

  private UlamException conflict(Map.Entry<DataFile, Type> one, Map.Entry<DataFile, Type> other) {
    return refusal(
        "is %s in %s, but %s in %s"
            .formatted(
                one.getValue(), one.getKey().name(), other.getValue(), other.getKey().name()));
  }

  /** Long integers are mostly keys, and rounding would make two of them one. */
  private void requireFitForDouble(DataFile file, Type type) {
    if (type.equals(Type.BIGINT) || (type.isDecimal() && type.scale() == 0)) {
      String rounded = ask(file, "min(%s) FILTER (CAST(CAST(%1$s AS DOUBLE) AS HUGEINT) <> %1$s)");
      if (!rounded.isEmpty()) {
        throw refusal(
            "is DOUBLE in some files, which would round the value %s in %s"
                .formatted(rounded, file.name()));
      }
    }
  }

  private String ask(DataFile file, String aggregate) {
    return file.summarize(List.of(aggregate.formatted(column.value(file)))).get(0);
  }

  private UlamException refusal(String fault) {
    return UlamException.invalidData(
        "The column %s %s. Read it as text with %s, and cast it to the type that is meant."
            .formatted(
                column.name(), fault, options.advice(FileOption.TEXT_COLUMNS, column.name())));
  }
}
