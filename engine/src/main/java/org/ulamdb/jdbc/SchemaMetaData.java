package org.ulamdb.jdbc;

import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.avatica.MetaImpl;
import org.jspecify.annotations.Nullable;
import org.ulamdb.session.SchemaInspector;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.build.FunctionResolver;

/**
 * Lists tables, columns, keys, types and functions for {@link DatabaseMetaData}.
 *
 * <p>A random table has the type VIEW, which tools know and which says rightly that it stores no
 * rows and takes no changes. Its remarks say that it is random, as do those of its random columns.
 */
final class SchemaMetaData extends EmptyMetaData {
  private static final List<String> TABLE_TYPES = List.of("TABLE", "VIEW");

  SchemaMetaData(UlamConnection connection) {
    super(connection);
  }

  private SchemaInspector schema() throws SQLException {
    return owner.session().schema();
  }

  /** Whether a search includes what has neither catalog nor schema, as everything here. */
  private static boolean inScope(@Nullable String catalog, @Nullable String schema) {
    return (catalog == null || catalog.isEmpty()) && matcher(schema).test("");
  }

  /** A LIKE pattern, which ignores letter case as names do. */
  private static Predicate<String> matcher(@Nullable String pattern) {
    if (pattern == null) {
      return name -> true;
    }
    String regex =
        Pattern.compile("\\\\?(.)", Pattern.DOTALL)
            .matcher(pattern)
            .results()
            .map(
                part ->
                    switch (part.group()) {
                      case "%" -> ".*";
                      case "_" -> ".";
                      default -> Pattern.quote(part.group(1));
                    })
            .collect(Collectors.joining());
    return Pattern.compile(regex, Pattern.DOTALL | Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE)
        .asMatchPredicate();
  }

  private static Predicate<String> named(@Nullable String table) {
    return name -> table == null || name.equalsIgnoreCase(table);
  }

  /** The names and kinds of the relations that a search finds. */
  private List<Map.Entry<String, String>> relations(
      @Nullable String catalog, @Nullable String schema, Predicate<String> name)
      throws SQLException {
    return SqlExceptions.call(schema()::relations).entrySet().stream()
        .filter(each -> inScope(catalog, schema) && name.test(each.getKey()))
        .toList();
  }

  /** A view over something that is gone has no columns, and must not hide the others'. */
  private List<SchemaInspector.Column> columns(String relation) throws SQLException {
    try {
      return schema().columns(relation);
    } catch (UlamException broken) {
      owner.warn("The columns of " + relation + " are unknown. " + broken.getMessage());
      return List.of();
    }
  }

  private List<SchemaInspector.Key> keys(
      @Nullable String catalog, @Nullable String schema, @Nullable String table)
      throws SQLException {
    SchemaInspector known = schema();
    List<Map.Entry<String, String>> relations = relations(catalog, schema, named(table));
    return SqlExceptions.call(
        () -> relations.stream().flatMap(each -> known.keys(each.getKey()).stream()).toList());
  }

  @Override
  public ResultSet getTableTypes() throws SQLException {
    MetaDataRows listing = new MetaDataRows(MetaImpl.MetaTableType.class);
    TABLE_TYPES.forEach(type -> listing.add(Map.of("TABLE_TYPE", type)));
    return open(listing);
  }

  @Override
  public ResultSet getTables(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String table,
      String @Nullable [] types)
      throws SQLException {
    MetaDataRows listing = new MetaDataRows(MetaImpl.MetaTable.class);
    List<Map.Entry<String, String>> relations = relations(catalog, schema, matcher(table));
    for (String type : TABLE_TYPES) {
      for (Map.Entry<String, String> relation : relations) {
        String kind = relation.getValue();
        if (type.equals(kind.equals("table") ? "TABLE" : "VIEW")
            && (types == null || Stream.of(types).anyMatch(type::equalsIgnoreCase))) {
          listing.add(Map.of("TABLE_NAME", relation.getKey(), "TABLE_TYPE", type, "REMARKS", kind));
        }
      }
    }
    return open(listing);
  }

  @Override
  public ResultSet getColumns(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String table,
      @Nullable String column)
      throws SQLException {
    MetaDataRows listing = new MetaDataRows(MetaImpl.MetaColumn.class);
    Predicate<String> wanted = matcher(column);
    for (Map.Entry<String, String> relation : relations(catalog, schema, matcher(table))) {
      List<SchemaInspector.Column> columns = columns(relation.getKey());
      for (int i = 0; i < columns.size(); i++) {
        if (wanted.test(columns.get(i).field().name())) {
          listing.add(describe(relation.getKey(), columns.get(i), i + 1));
        }
      }
    }
    return open(listing);
  }

  private static Map<String, Object> describe(
      String table, SchemaInspector.Column column, int position) {
    JdbcType type = JdbcType.of(column.field().type());
    Map<String, Object> row = describe(type);
    row.put("TABLE_NAME", table);
    row.put("COLUMN_NAME", column.field().name());
    row.put("COLUMN_SIZE", type.precision());
    row.put("DECIMAL_DIGITS", type.scale());
    row.put(
        "NULLABLE",
        column.nullable() ? DatabaseMetaData.columnNullable : DatabaseMetaData.columnNoNulls);
    row.put("IS_NULLABLE", column.nullable() ? "YES" : "NO");
    row.put("REMARKS", column.random() ? "random" : "");
    row.put("ORDINAL_POSITION", position);
    row.put("IS_AUTOINCREMENT", "NO");
    row.put("IS_GENERATEDCOLUMN", "NO");
    if (!column.defaultSql().isEmpty()) {
      row.put("COLUMN_DEF", column.defaultSql());
    }
    return row;
  }

  private static Map<String, Object> describe(JdbcType type) {
    return new HashMap<>(
        Map.of("DATA_TYPE", type.id(), "TYPE_NAME", type.name(), "NUM_PREC_RADIX", 10));
  }

  private static Map<String, Object> describe(SchemaInspector.Key key, String column) {
    return new HashMap<>(Map.of("TABLE_NAME", key.table(), "COLUMN_NAME", column));
  }

  /** Keys have no names of their own, so they get those that PostgreSQL would give them. */
  private static String name(SchemaInspector.Key key) {
    return key.table() + (key.primary() ? "_pkey" : "_" + String.join("_", key.columns()) + "_key");
  }

  @Override
  public ResultSet getPrimaryKeys(
      @Nullable String catalog, @Nullable String schema, @Nullable String table)
      throws SQLException {
    MetaDataRows listing = new MetaDataRows(MetaImpl.MetaPrimaryKey.class);
    for (SchemaInspector.Key key :
        keys(catalog, schema, table).stream().filter(SchemaInspector.Key::primary).toList()) {
      for (String column : key.columns().stream().sorted().toList()) {
        Map<String, Object> row = describe(key, column);
        row.put("KEY_SEQ", key.columns().indexOf(column) + 1);
        row.put("PK_NAME", name(key));
        listing.add(row);
      }
    }
    return open(listing);
  }

  /** The only indexes are those that enforce PRIMARY KEY and UNIQUE. */
  @Override
  public ResultSet getIndexInfo(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String table,
      boolean unique,
      boolean approximate)
      throws SQLException {
    MetaDataRows listing = new MetaDataRows(MetaImpl.MetaIndexInfo.class);
    for (SchemaInspector.Key key :
        keys(catalog, schema, table).stream()
            .sorted(Comparator.comparing(SchemaMetaData::name))
            .toList()) {
      for (String column : key.columns()) {
        Map<String, Object> row = describe(key, column);
        row.put("NON_UNIQUE", false);
        row.put("INDEX_NAME", name(key));
        row.put("TYPE", tableIndexOther);
        row.put("ORDINAL_POSITION", key.columns().indexOf(column) + 1);
        listing.add(row);
      }
    }
    return open(listing);
  }

  /** The primary key, or else the first UNIQUE key, for choice one that cannot hold a NULL. */
  @Override
  public ResultSet getBestRowIdentifier(
      @Nullable String catalog, @Nullable String schema, String table, int scope, boolean nullable)
      throws SQLException {
    MetaDataRows listing = new MetaDataRows(MetaImpl.MetaBestRowIdentifier.class);
    List<SchemaInspector.Column> best = List.of();
    for (SchemaInspector.Key key : keys(catalog, schema, table)) {
      List<SchemaInspector.Column> columns =
          columns(key.table()).stream()
              .filter(column -> key.columns().contains(column.field().name()))
              .sorted(
                  Comparator.comparingInt(column -> key.columns().indexOf(column.field().name())))
              .toList();
      if (columns.stream().noneMatch(SchemaInspector.Column::nullable)) {
        best = columns;
        break;
      }
      best = nullable && best.isEmpty() ? columns : best;
    }
    for (SchemaInspector.Column column : best) {
      Map<String, Object> row = describe(table, column, 0);
      row.put("SCOPE", bestRowSession);
      row.put("PSEUDO_COLUMN", bestRowNotPseudo);
      listing.add(row);
    }
    return open(listing);
  }

  @Override
  public ResultSet getTypeInfo() throws SQLException {
    MetaDataRows listing = new MetaDataRows(MetaImpl.MetaTypeInfo.class);
    JdbcType.all().forEach(type -> listing.add(typeInfo(type)));
    return open(listing);
  }

  private static Map<String, Object> typeInfo(JdbcType type) {
    boolean text = type.id() == Types.VARCHAR;
    Map<String, Object> row = describe(type);
    row.put("PRECISION", type.precision());
    row.put("NULLABLE", DatabaseMetaData.typeNullable);
    row.put("CASE_SENSITIVE", text);
    row.put(
        "SEARCHABLE", (text ? DatabaseMetaData.typeSearchable : DatabaseMetaData.typePredBasic));
    row.put("UNSIGNED_ATTRIBUTE", false);
    row.put("FIXED_PREC_SCALE", false);
    row.put("AUTO_INCREMENT", false);
    row.put("MINIMUM_SCALE", type.scale());
    row.put("MAXIMUM_SCALE", (type.type().isDecimal() ? type.precision() : type.scale()));
    if (type.type().isDecimal()) {
      row.put("CREATE_PARAMS", "precision,scale");
    } else if (!type.type().isNumeric() && type.id() != Types.BOOLEAN) {
      row.put("LITERAL_PREFIX", text ? "'" : type.name() + " '");
      row.put("LITERAL_SUFFIX", "'");
    }
    return row;
  }

  @Override
  public ResultSet getFunctions(
      @Nullable String catalog, @Nullable String schema, @Nullable String function)
      throws SQLException {
    MetaDataRows listing = new MetaDataRows(MetaImpl.MetaFunction.class);
    Predicate<String> wanted = matcher(function);
    for (FunctionResolver.Entry entry : SqlExceptions.call(schema()::functions)) {
      if (inScope(catalog, schema) && wanted.test(entry.name())) {
        Map<String, Object> row = new HashMap<>();
        row.put("FUNCTION_NAME", entry.name());
        row.put("REMARKS", entry.usage());
        // A VG function can give a value or a table, according to its place.
        row.put(
            "FUNCTION_TYPE", entry.kind().equals("vg") ? functionResultUnknown : functionNoTable);
        row.put("SPECIFIC_NAME", entry.kind() + " " + entry.name());
        listing.add(row);
      }
    }
    return open(listing);
  }
}
