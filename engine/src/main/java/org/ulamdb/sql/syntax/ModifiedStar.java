package org.ulamdb.sql.syntax;

import org.apache.calcite.sql.SqlIdentifier;
import org.ulamdb.grammar.UlamParser.SelectAllContext;

/**
 * A {@code *} with EXCLUDE or REPLACE. The replacements follow it as select items of their own,
 * where the validator finds their aggregates and subqueries, until the star is expanded.
 */
public final class ModifiedStar extends SqlIdentifier {
  public final SelectAllContext written;

  public ModifiedStar(SqlIdentifier star, SelectAllContext written) {
    super(star.names, star.getParserPosition());
    this.written = written;
  }
}
