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
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.Type;
import org.ulamdb.session.Result;

/** Rows under the columns that JDBC prescribes for a result of {@code DatabaseMetaData}. */
final class Listing {
  private static final Map<Class<?>, Type.Kind> KINDS =
      Map.of(
          Boolean.class, Type.Kind.BOOLEAN,
          Short.class, Type.Kind.SMALLINT,
          Integer.class, Type.Kind.INTEGER,
          Long.class, Type.Kind.BIGINT,
          String.class, Type.Kind.VARCHAR);

  private final List<Field> fields;
  private final List<List<@Nullable Object>> rows = new ArrayList<>();

  /** Takes one of Avatica's classes that have a public field for each column. */
  Listing(Class<?> layout) {
    fields =
        Stream.of(layout.getFields())
            .filter(member -> !Modifier.isStatic(member.getModifiers()))
            .map(member -> new Field(label(member.getName()), type(member.getType())))
            .toList();
  }

  /** Avatica misspells one. */
  private static String label(String name) {
    return AvaticaUtils.camelToUpper(name).replace("DEFERABILITY", "DEFERRABILITY");
  }

  private static Type type(Class<?> javaClass) {
    Class<?> boxed = MethodType.methodType(javaClass).wrap().returnType();
    return Type.of(Objects.requireNonNull(KINDS.get(boxed)));
  }

  /** Adds a row from its values by label. Those left out are NULL. */
  void add(Map<String, ?> values) {
    List<@Nullable Object> row = new ArrayList<>();
    for (Field field : fields) {
      Object value = values.get(field.name());
      row.add(value instanceof Number number ? Long.valueOf(number.longValue()) : value);
    }
    rows.add(row);
  }

  Result result() {
    return Result.of(fields, rows);
  }
}
