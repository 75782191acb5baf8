package org.ulamdb.store;

import java.util.List;
import org.ulamdb.bundle.ColumnSchema;

/**
 * A source of rows that is given as SQL: a subset of a table's rows, or a table that Ulam keeps for
 * itself.
 *
 * @param values SQL for each field, and then for each column of the identity
 * @param from SQL for a FROM clause and what may follow it
 */
public record RowSubset(
    String label,
    List<ColumnSchema> fields,
    List<ColumnSchema> identity,
    List<String> values,
    String from)
    implements RowSource {

  /** The same rows with only some of the fields, and no identity. */
  public RowSubset only(List<Integer> positions) {
    return new RowSubset(
        label,
        positions.stream().map(fields::get).toList(),
        List.of(),
        positions.stream().map(values::get).toList(),
        from);
  }

  @Override
  public String scan(boolean withIdentity) {
    List<String> read = withIdentity ? values : values.subList(0, fields.size());
    return "SELECT " + StoreSql.selectList(read) + " FROM " + from;
  }
}
