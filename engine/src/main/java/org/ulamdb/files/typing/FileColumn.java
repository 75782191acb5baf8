package org.ulamdb.files.typing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.ulamdb.bundle.DataType;
import org.ulamdb.files.access.DataFile;
import org.ulamdb.files.access.DataFile.Column;
import org.ulamdb.store.StoreConnection;
import org.ulamdb.store.StoreSql;

/**
 * A column of the table that one or more data files make together.
 *
 * @param positions where it is in each of the files that have it, in their order
 */
public record FileColumn(String name, Map<DataFile, Integer> positions) {
  /** What each of the files says about it. */
  List<Column> parts() {
    return positions.entrySet().stream()
        .map(each -> each.getKey().columns().get(each.getValue()))
        .toList();
  }

  /** SQL for its value in a row of a file. */
  String value(DataFile file) {
    Integer position = positions.get(file);
    return position == null ? "NULL" : file.value(position);
  }

  String text(DataFile file) {
    return StoreSql.cast(value(file), DataType.VARCHAR);
  }

  List<String> sample() {
    return positions.entrySet().stream()
        .flatMap(each -> each.getKey().sample(each.getValue()).stream())
        .toList();
  }

  /** Where the user finds some text of this column: "line 7 of sales.csv". */
  String place(String cell, StoreConnection connection) {
    for (DataFile file : positions.keySet()) {
      // The text may hold a zero, which would end the statement.
      String query =
          "SELECT min(number) FROM (SELECT %s AS cell, row_number() OVER () AS number FROM %s) WHERE cell = decode(from_hex('%s'))"
              .formatted(text(file), file.rows(), HexFormat.of().formatHex(cell.getBytes(UTF_8)));
      String row = connection.queryText(query, 1).get(0).get(0);
      if (!row.isEmpty()) {
        return file.place(Long.parseLong(row), requireNonNull(positions.get(file)))
            + " of "
            + file.name();
      }
    }
    return "a row of " + positions.keySet().iterator().next().name();
  }
}
