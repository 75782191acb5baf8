package org.ulamdb.files.access;

import static java.util.stream.Collectors.joining;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.store.RowSource;
import org.ulamdb.store.StoreSql;

/**
 * A table that is scanned from one data file, or from those that match a pattern. A row's identity
 * is its position among the data rows, with the file's name where a pattern or a list is given.
 */
public record FileSource(
    String label, boolean isPattern, List<ColumnSchema> fields, List<Part> parts)
    implements RowSource, Serializable {

  /**
   * One of the files.
   *
   * @param name what the user calls it
   * @param rows its data rows, or a copy of them, for a FROM clause
   * @param values SQL over those rows for each field
   * @param mirror what the rows are read from, if they are remote and may not be fetched yet
   */
  public record Part(String name, String rows, List<String> values, @Nullable FileMirror mirror)
      implements Serializable {
    public Part(String name, String rows, List<String> values) {
      this(name, rows, values, null);
    }
  }

  @Override
  public List<ColumnSchema> identity() {
    ColumnSchema position = new ColumnSchema("$position", DataType.BIGINT);
    return isPattern
        ? List.of(new ColumnSchema("$file", DataType.VARCHAR), position)
        : List.of(position);
  }

  @Override
  public String scan(boolean withIdentity) {
    String union =
        parts.stream().map(part -> scan(part, withIdentity)).collect(joining(" UNION ALL "));
    return parts.size() == 1 ? union : "SELECT * FROM (" + union + ")";
  }

  private String scan(Part part, boolean withIdentity) {
    Optional.ofNullable(part.mirror()).ifPresent(FileMirror::fetchAll);
    return scan(part, withIdentity ? "row_number() OVER ()" : "");
  }

  /** A query for one file's rows, with their identity if there is SQL for their position. */
  public String scan(Part part, String position) {
    List<String> values = new ArrayList<>();
    for (ColumnSchema field : fields) {
      values.add(StoreSql.cast(part.values().get(values.size()), field.type()));
    }
    if (!position.isEmpty()) {
      if (isPattern) {
        values.add(StoreSql.text(part.name()));
      }
      values.add(position);
    }
    return "SELECT " + StoreSql.selectList(values) + " FROM " + part.rows();
  }
}
