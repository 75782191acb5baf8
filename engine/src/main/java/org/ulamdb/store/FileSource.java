package org.ulamdb.store;

import java.util.ArrayList;
import java.util.List;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.Type;

/**
 * One data file, or those that match a pattern. A row's identity is its position, with the file's
 * name where a pattern is given.
 *
 * @param call the store's table function, without its closing parenthesis
 */
public record FileSource(String label, String call, List<Field> fields) implements Source {
  private static final String FILE = "$file";

  @Override
  public List<Field> identity() {
    Field position = new Field("$position", Type.BIGINT);
    return isPattern() ? List.of(new Field(FILE, Type.VARCHAR), position) : List.of(position);
  }

  @Override
  public String scan(boolean withIdentity) {
    List<String> values = new ArrayList<>();
    fields.forEach(field -> values.add(Quote.cast(Quote.name(field.name()), field.type())));
    if (!withIdentity) {
      return "SELECT " + Quote.selectList(values) + " FROM " + call + ")";
    }
    String numbered =
        "SELECT *, row_number() OVER () AS \"$position\" FROM "
            + call
            + (isPattern() ? ", filename = " + Quote.text(FILE) : "")
            + ")";
    if (isPattern()) {
      values.add(Quote.name(FILE));
      values.add("row_number() OVER (PARTITION BY \"$file\" ORDER BY \"$position\")");
    } else {
      values.add("\"$position\"");
    }
    return "SELECT " + Quote.selectList(values) + " FROM (" + numbered + ")";
  }

  private boolean isPattern() {
    return label.matches("(?s).*[*?\\[].*");
  }
}
