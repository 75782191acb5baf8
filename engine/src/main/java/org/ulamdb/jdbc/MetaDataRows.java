package org.ulamdb.jdbc;

import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.calcite.avatica.AvaticaUtils;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.session.StatementResult;

/** Rows under the columns that JDBC prescribes for a result of {@code DatabaseMetaData}. */
final class MetaDataRows {
  private static final Map<Class<?>, DataType.Kind> KINDS =
      Map.of(
          Boolean.class, DataType.Kind.BOOLEAN,
          Short.class, DataType.Kind.SMALLINT,
          Integer.class, DataType.Kind.INTEGER,
          Long.class, DataType.Kind.BIGINT,
          String.class, DataType.Kind.VARCHAR);

  private final List<ColumnSchema> fields;
  private final List<List<@Nullable Object>> rows = new ArrayList<>();

  /** Takes one of Avatica's classes that have a public field for each column. */
  MetaDataRows(Class<?> layout) {
    fields =
        Stream.of(layout.getFields())
            .filter(member -> !Modifier.isStatic(member.getModifiers()))
            .map(member -> new ColumnSchema(label(member.getName()), type(member.getType())))
            .toList();
  }

  /** Avatica misspells one. */
  private static String label(String name) {
    return AvaticaUtils.camelToUpper(name).replace("DEFERABILITY", "DEFERRABILITY");
  }

  private static DataType type(Class<?> javaClass) {
    Class<?> boxed = MethodType.methodType(javaClass).wrap().returnType();
    return DataType.of(Objects.requireNonNull(KINDS.get(boxed)));
  }

  /** Adds a row from its values by label. Those left out are NULL. */
  void add(Map<String, ?> values) {
    List<@Nullable Object> row = new ArrayList<>();
    for (ColumnSchema field : fields) {
      Object value = values.get(field.name());
      row.add(value instanceof Number number ? Long.valueOf(number.longValue()) : value);
    }
    rows.add(row);
  }

  StatementResult result() {
    return StatementResult.of(fields, rows);
  }
}
