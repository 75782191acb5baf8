package org.ulamdb.files.typing;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.files.access.DataFile;
import org.ulamdb.files.access.FileOption;
import org.ulamdb.files.access.FileOptions;
import org.ulamdb.function.TypeCoercion;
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
  static boolean canRead(FileColumn column, @Nullable DataType target) {
    return column.parts().stream()
        .allMatch(
            part ->
                part.content() == DataFile.Content.TYPED
                    && (target == null || isSafeCast(part.type(), target)));
  }

  private static boolean isSafeCast(DataType type, DataType target) {
    return type.equals(target)
        || type.equals(DataType.NULL)
        || target.equals(DataType.VARCHAR)
        || (target.equals(DataType.DOUBLE) && type.isNumeric())
        || (target.isNumeric() && type.isInteger());
  }

  /** Reads it as the target or, with none, as a type that holds the values of all the files. */
  ColumnConversion read(@Nullable DataType target) {
    if (target != null) {
      return new ColumnConversion(target, column::value);
    }
    Map<DataFile, DataType> types = typesThatCount();
    DataType common = commonType(types);
    if (common.equals(DataType.DOUBLE)) {
      types.forEach(this::requireFitForDouble);
    }
    return new ColumnConversion(
        common.equals(DataType.NULL) ? DataType.VARCHAR : common,
        file -> types.containsKey(file) ? column.value(file) : "NULL");
  }

  /** Leaves out files with only NULLs in the column, for which a writer has to make up a type. */
  private Map<DataFile, DataType> typesThatCount() {
    Map<DataFile, DataType> declared = new LinkedHashMap<>();
    column
        .positions()
        .forEach((file, position) -> declared.put(file, file.columns().get(position).type()));
    declared.values().removeIf(DataType.NULL::equals);
    if (declared.values().stream().distinct().count() > 1) {
      declared.keySet().removeIf(file -> ask(file, "count(%s)").equals("0"));
    }
    return declared;
  }

  private DataType commonType(Map<DataFile, DataType> types) {
    DataType common = DataType.NULL;
    for (Map.Entry<DataFile, DataType> next : types.entrySet()) {
      common =
          TypeCoercion.common(common, next.getValue())
              .orElseThrow(() -> conflict(types.entrySet().iterator().next(), next));
    }
    return common;
  }

  private UlamException conflict(
      Map.Entry<DataFile, DataType> one, Map.Entry<DataFile, DataType> other) {
    return refusal(
        "is %s in %s, but %s in %s"
            .formatted(
                one.getValue(), one.getKey().name(), other.getValue(), other.getKey().name()));
  }

  /** Long integers are mostly keys, and rounding would make two of them one. */
  private void requireFitForDouble(DataFile file, DataType type) {
    if (type.equals(DataType.BIGINT) || (type.isDecimal() && type.scale() == 0)) {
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
