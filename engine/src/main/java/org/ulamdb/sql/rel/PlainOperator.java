package org.ulamdb.sql.rel;

import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSyntax;

/** An operator that Calcite's rules know nothing about, and so leave alone. */
public abstract class PlainOperator extends SqlOperator {
  protected PlainOperator(String name, SqlKind kind) {
    super(name, kind, 0, 0, null, null, null);
  }

  @Override
  public SqlSyntax getSyntax() {
    return SqlSyntax.FUNCTION;
  }
}
