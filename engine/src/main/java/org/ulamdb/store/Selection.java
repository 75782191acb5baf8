package org.ulamdb.store;

import java.util.List;
import org.ulamdb.bundle.Field;

/**
 * A source of rows that is given as SQL: a subset of a table's rows, or a table that Ulam keeps for
 * itself.
 *
 * @param values SQL for each field, and then for each column of the identity
 * @param from SQL for a FROM clause and what may follow it
 */
public record Selection(
    String label, List<Field> fields, List<Field> identity, List<String> values, String from)
    implements Source {

  /** The same rows with only some of the fields, and no identity. */
  public Selection only(List<Integer> positions) {
    return new Selection(
        label,
        positions.stream().map(fields::get).toList(),
        List.of(),
        positions.stream().map(values::get).toList(),
        from);
  }

  @Override
  public String scan(boolean withIdentity) {
    List<String> read = withIdentity ? values : values.subList(0, fields.size());
    return "SELECT " + Quote.selectList(read) + " FROM " + from;
  }
}
