package org.ulamdb.sql.rel;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeSystemImpl;
import org.apache.calcite.sql.type.SqlTypeFactoryImpl;
import org.apache.calcite.sql.type.SqlTypeName;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;

/** Maps between our types and Calcite's. Every column is nullable. */
public final class RelTypes {
  private static final int MICROSECOND_DIGITS = 6;

  public static final RelDataTypeFactory FACTORY =
      new SqlTypeFactoryImpl(new TypeSystem()) {
        @Override
        public Charset getDefaultCharset() {
          return StandardCharsets.UTF_8;
        }
      };

  private static final Map<DataType, RelDataType> KNOWN = new ConcurrentHashMap<>();

  private RelTypes() {}

  private static final class TypeSystem extends RelDataTypeSystemImpl {
    @Override
    public int getMaxPrecision(SqlTypeName name) {
      return switch (name) {
        case DECIMAL -> DataType.MAX_PRECISION;
        case TIME, TIMESTAMP -> MICROSECOND_DIGITS;
        default -> super.getMaxPrecision(name);
      };
    }

    @Override
    public int getMaxScale(SqlTypeName name) {
      return name == SqlTypeName.DECIMAL ? DataType.MAX_PRECISION : super.getMaxScale(name);
    }
  }

  public static RelDataType of(DataType type) {
    CancellationPoint.poll();
    return KNOWN.computeIfAbsent(type, RelTypes::create);
  }

  private static RelDataType create(DataType type) {
    SqlTypeName name = SqlTypeName.valueOf(type.kind().name());
    RelDataType plain =
        switch (type.kind()) {
          case DECIMAL -> FACTORY.createSqlType(name, type.precision(), type.scale());
          case TIME, TIMESTAMP -> FACTORY.createSqlType(name, MICROSECOND_DIGITS);
          case ARRAY -> FACTORY.createArrayType(create(DataType.DOUBLE), -1);
          default -> FACTORY.createSqlType(name);
        };
    return FACTORY.createTypeWithNullability(plain, true);
  }

  public static DataType typeOf(RelDataType type) {
    return type.getSqlTypeName() == SqlTypeName.DECIMAL
        ? DataType.decimal(type.getPrecision(), type.getScale())
        : DataType.of(DataType.Kind.valueOf(type.getSqlTypeName().name()));
  }

  /** A row type. A name that is taken gets a number: {@code id}, {@code id_1}. */
  public static RelDataType row(List<ColumnSchema> fields) {
    return FACTORY.createStructType(
        fields.stream().map(field -> of(field.type())).toList(),
        distinct(fields.stream().map(ColumnSchema::name).toList()));
  }

  static List<String> distinct(List<String> names) {
    // For each name that is taken, the last number that it has been given.
    Map<String, Integer> taken = new HashMap<>();
    List<String> distinct = new ArrayList<>();
    for (String name : names) {
      String key = name.toLowerCase(Locale.ROOT);
      String suffix = "";
      while (taken.putIfAbsent(key + suffix, 0) != null) {
        suffix = "_" + taken.merge(key, 1, Integer::sum);
      }
      distinct.add(suffix.isEmpty() ? name : name + suffix);
    }
    return distinct;
  }

  public static List<ColumnSchema> fields(RelDataType row) {
    return row.getFieldList().stream()
        .map(field -> new ColumnSchema(field.getName(), typeOf(field.getType())))
        .toList();
  }
}
