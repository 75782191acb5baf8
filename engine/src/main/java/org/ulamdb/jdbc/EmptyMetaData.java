package org.ulamdb.jdbc;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.apache.calcite.avatica.MetaImpl;
import org.jspecify.annotations.Nullable;

/**
 * The part of {@code DatabaseMetaData} for the kinds of object that Ulam does not have: no rows,
 * under the prescribed columns.
 */
abstract class EmptyMetaData extends CapabilityMetaData {
  final UlamConnection owner;

  EmptyMetaData(UlamConnection connection) {
    super(connection);
    owner = connection;
  }

  /** A result set with a statement of its own, which is closed with it. */
  final ResultSet open(MetaDataRows listing) throws SQLException {
    UlamStatement statement = (UlamStatement) owner.createStatement();
    statement.closeOnCompletion();
    return statement.show(listing.result());
  }

  @Override
  public ResultSet getCatalogs() throws SQLException {
    return open(new MetaDataRows(MetaImpl.MetaCatalog.class));
  }

  @Override
  public ResultSet getSchemas(@Nullable String catalog, @Nullable String schema)
      throws SQLException {
    return open(new MetaDataRows(MetaImpl.MetaSchema.class));
  }

  @Override
  public ResultSet getProcedures(
      @Nullable String catalog, @Nullable String schema, @Nullable String procedure)
      throws SQLException {
    return open(new MetaDataRows(MetaImpl.MetaProcedure.class));
  }

  @Override
  public ResultSet getProcedureColumns(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String procedure,
      @Nullable String column)
      throws SQLException {
    return open(new MetaDataRows(MetaImpl.MetaProcedureColumn.class));
  }

  @Override
  public ResultSet getFunctionColumns(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String function,
      @Nullable String column)
      throws SQLException {
    return open(new MetaDataRows(MetaImpl.MetaFunctionColumn.class));
  }

  @Override
  public ResultSet getColumnPrivileges(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String table,
      @Nullable String column)
      throws SQLException {
    return open(new MetaDataRows(MetaImpl.MetaColumnPrivilege.class));
  }

  @Override
  public ResultSet getTablePrivileges(
      @Nullable String catalog, @Nullable String schema, @Nullable String table)
      throws SQLException {
    return open(new MetaDataRows(MetaImpl.MetaTablePrivilege.class));
  }

  @Override
  public ResultSet getVersionColumns(
      @Nullable String catalog, @Nullable String schema, @Nullable String table)
      throws SQLException {
    return open(new MetaDataRows(MetaImpl.MetaVersionColumn.class));
  }

  @Override
  public ResultSet getPseudoColumns(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String table,
      @Nullable String column)
      throws SQLException {
    return open(new MetaDataRows(MetaImpl.MetaPseudoColumn.class));
  }

  @Override
  public ResultSet getImportedKeys(
      @Nullable String catalog, @Nullable String schema, @Nullable String table)
      throws SQLException {
    return open(new MetaDataRows(MetaImpl.MetaImportedKey.class));
  }

  @Override
  public ResultSet getExportedKeys(
      @Nullable String catalog, @Nullable String schema, @Nullable String table)
      throws SQLException {
    return open(new MetaDataRows(MetaImpl.MetaExportedKey.class));
  }

  @Override
  public ResultSet getCrossReference(
      @Nullable String parentCatalog,
      @Nullable String parentSchema,
      @Nullable String parentTable,
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String table)
      throws SQLException {
    return open(new MetaDataRows(MetaImpl.MetaCrossReference.class));
  }

  @Override
  public ResultSet getUDTs(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String type,
      int @Nullable [] kinds)
      throws SQLException {
    return open(new MetaDataRows(MetaImpl.MetaUdt.class));
  }

  @Override
  public ResultSet getSuperTypes(
      @Nullable String catalog, @Nullable String schema, @Nullable String type)
      throws SQLException {
    return open(new MetaDataRows(MetaImpl.MetaSuperType.class));
  }

  @Override
  public ResultSet getSuperTables(
      @Nullable String catalog, @Nullable String schema, @Nullable String table)
      throws SQLException {
    return open(new MetaDataRows(MetaImpl.MetaSuperTable.class));
  }

  @Override
  public ResultSet getAttributes(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String type,
      @Nullable String attribute)
      throws SQLException {
    return open(new MetaDataRows(MetaImpl.MetaAttribute.class));
  }

  @Override
  public ResultSet getClientInfoProperties() throws SQLException {
    return open(new MetaDataRows(MetaImpl.MetaClientInfoProperty.class));
  }
}
