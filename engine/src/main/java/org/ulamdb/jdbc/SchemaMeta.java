package org.ulamdb.jdbc;

import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.calcite.avatica.ColumnMetaData;
import org.jspecify.annotations.Nullable;
import org.ulamdb.session.Schema;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.FunctionNames;

/**
 * Lists tables, columns, keys, types and functions for {@link DatabaseMetaData}.
 *
 * <p>A random table has the type VIEW, which tools know and which says rightly that it stores no
 * rows and takes no changes. Its remarks say that it is random, as do those of its random columns.
 */
final class SchemaMeta extends LocalMeta {
  private static final List<String> TABLE_TYPES = List.of("TABLE", "VIEW");

  private final UlamConnection owner;

  SchemaMeta(UlamConnection connection) {
    super(connection);
    owner = connection;
  }

  /** Rows under the columns that JDBC prescribes for a listing. Those left out are NULL. */
  private static final class Listing {
    final List<ColumnMetaData> columns;
    final List<Object> rows = new ArrayList<>();

    Listing(Class<?> layout) {
      columns = fieldMetaData(layout).columns;
    }

    void add(Map<String, ?> row) {
      rows.add(columns.stream().map(column -> row.get(column.label)).toList());
    }
  }

  private MetaResultSet list(Class<?> layout, Consumer<Listing> filler) {
    Listing listing = new Listing(layout);
    try {
      filler.accept(listing);
    } catch (UlamException e) {
      // Avatica throws the cause.
      throw new IllegalStateException(Errors.of(e, false));
    }
    return createResultSet(
        Map.of(), listing.columns, CursorFactory.LIST, new Frame(0, true, listing.rows));
  }

  private Schema schema() {
    try {
      return owner.session().schema();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Whether a search includes what has neither catalog nor schema, as everything here. */
  private static boolean inScope(@Nullable String catalog, Pat schema) {
    return (catalog == null || catalog.isEmpty()) && matcher(schema).test("");
  }

  /** A LIKE pattern, which ignores letter case as names do. */
  private static Predicate<String> matcher(Pat pattern) {
    if (pattern.s == null) {
      return name -> true;
    }
    String regex =
        Pattern.compile("\\\\?(.)", Pattern.DOTALL)
            .matcher(pattern.s)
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

  private List<Map.Entry<String, String>> relations(
      @Nullable String catalog, Pat schema, Predicate<String> name) {
    return schema().relations().entrySet().stream()
        .filter(each -> inScope(catalog, schema) && name.test(each.getKey()))
        .toList();
  }

  /** A view over something that is gone has no columns, and must not hide the others'. */
  private List<Schema.Column> columns(String relation) {
    try {
      return schema().columns(relation);
    } catch (UlamException broken) {
      owner.warn("The columns of " + relation + " are unknown. " + broken.getMessage());
      return List.of();
    }
  }

  @Override
  public MetaResultSet getTableTypes(ConnectionHandle connection) {
    return list(
        MetaTableType.class,
        listing -> TABLE_TYPES.forEach(type -> listing.add(Map.of("TABLE_TYPE", type))));
  }

  @Override
  public MetaResultSet getTables(
      ConnectionHandle connection,
      @Nullable String catalog,
      Pat schema,
      Pat table,
      @Nullable List<String> types) {
    return list(
        MetaTable.class,
        listing -> {
          List<Map.Entry<String, String>> relations = relations(catalog, schema, matcher(table));
          for (String type : TABLE_TYPES) {
            for (Map.Entry<String, String> relation : relations) {
              if (type.equals(relation.getValue().equals("table") ? "TABLE" : "VIEW")
                  && (types == null || types.stream().anyMatch(type::equalsIgnoreCase))) {
                listing.add(
                    Map.of(
                        "TABLE_NAME",
                        relation.getKey(),
                        "TABLE_TYPE",
                        type,
                        "REMARKS",
                        relation.getValue()));
              }
            }
          }
        });
  }

  @Override
  public MetaResultSet getColumns(
      ConnectionHandle connection, @Nullable String catalog, Pat schema, Pat table, Pat column) {
    Predicate<String> wanted = matcher(column);
    return list(
        MetaColumn.class,
        listing -> {
          for (Map.Entry<String, String> relation : relations(catalog, schema, matcher(table))) {
            List<Schema.Column> columns = columns(relation.getKey());
            for (int i = 0; i < columns.size(); i++) {
              if (wanted.test(columns.get(i).field().name())) {
                listing.add(describe(relation.getKey(), columns.get(i), i + 1));
              }
            }
          }
        });
  }

  private static Map<String, Object> describe(String table, Schema.Column column, int position) {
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

  @Override
  public MetaResultSet getPrimaryKeys(
      ConnectionHandle connection,
      @Nullable String catalog,
      @Nullable String schema,
      String table) {
    return list(
        MetaPrimaryKey.class,
        listing -> {
          for (Map.Entry<String, String> relation :
              relations(catalog, Pat.of(schema), name -> name.equalsIgnoreCase(table))) {
            columns(relation.getKey()).stream()
                .filter(column -> column.keyPosition() > 0)
                .sorted(Comparator.comparing(column -> column.field().name()))
                .forEach(
                    column ->
                        listing.add(
                            Map.of(
                                "TABLE_NAME",
                                relation.getKey(),
                                "COLUMN_NAME",
                                column.field().name(),
                                "KEY_SEQ",
                                (short) column.keyPosition())));
          }
        });
  }

  @Override
  public MetaResultSet getTypeInfo(ConnectionHandle connection) {
    return list(
        MetaTypeInfo.class, listing -> JdbcType.all().forEach(type -> listing.add(typeInfo(type))));
  }

  private static Map<String, Object> typeInfo(JdbcType type) {
    boolean text = type.id() == Types.VARCHAR;
    Map<String, Object> row = describe(type);
    row.put("PRECISION", type.precision());
    row.put("NULLABLE", (short) DatabaseMetaData.typeNullable);
    row.put("CASE_SENSITIVE", text);
    row.put(
        "SEARCHABLE",
        (short) (text ? DatabaseMetaData.typeSearchable : DatabaseMetaData.typePredBasic));
    row.put("UNSIGNED_ATTRIBUTE", false);
    row.put("FIXED_PREC_SCALE", false);
    row.put("AUTO_INCREMENT", false);
    row.put("MINIMUM_SCALE", (short) type.scale());
    row.put("MAXIMUM_SCALE", (short) (type.type().isDecimal() ? type.precision() : type.scale()));
    if (type.type().isDecimal()) {
      row.put("CREATE_PARAMS", "precision,scale");
    } else if (!type.type().isNumeric() && type.id() != Types.BOOLEAN) {
      row.put("LITERAL_PREFIX", text ? "'" : type.name() + " '");
      row.put("LITERAL_SUFFIX", "'");
    }
    return row;
  }

  @Override
  public MetaResultSet getFunctions(
      ConnectionHandle connection, @Nullable String catalog, Pat schema, Pat function) {
    Predicate<String> wanted = matcher(function);
    return list(
        MetaFunction.class,
        listing -> {
          for (FunctionNames.Entry entry : schema().functions()) {
            if (inScope(catalog, schema) && wanted.test(entry.name())) {
              // A VG function can give a value or a table, according to its place.
              int type =
                  entry.kind().equals("vg")
                      ? DatabaseMetaData.functionResultUnknown
                      : DatabaseMetaData.functionNoTable;
              listing.add(
                  Map.of(
                      "FUNCTION_NAME",
                      entry.name(),
                      "REMARKS",
                      entry.usage(),
                      "FUNCTION_TYPE",
                      (short) type,
                      "SPECIFIC_NAME",
                      entry.kind() + " " + entry.name()));
            }
          }
        });
  }
}
