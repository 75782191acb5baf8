package org.ulamdb.tail;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Boxes;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.exec.Operator;
import org.ulamdb.inference.Key;
import org.ulamdb.inference.Layout;
import org.ulamdb.lineage.CTable;
import org.ulamdb.lineage.NoLineage;
import org.ulamdb.lineage.Row;

/**
 * A query with a DOMAIN. Its columns are those that are shown, then its keys, then the domain's
 * column as a DOUBLE.
 *
 * @param lineage its c-table, which throws {@link NoLineage} if it has none
 * @param groups all its columns, of which the keys are those that tell its groups apart
 * @param shown the first columns
 * @param measure the name of the domain's column
 */
public record TailQuery(
    Operator operator, CTable lineage, Layout groups, Layout shown, String measure, Domain domain) {
  int measureColumn() {
    return groups.fields().size() - 1;
  }

  double score(Bundle row, int position) {
    return Domain.score(row.column(measureColumn()), position, domain.sign());
  }

  List<@Nullable Object> values(Bundle row, int position) {
    @Nullable Object[] values = new Object[shown.fields().size()];
    Arrays.setAll(values, column -> Boxes.get(row.column(column), position));
    return Arrays.<@Nullable Object>asList(values);
  }

  /** The same query with its rows from elsewhere. */
  TailQuery over(Operator rows) {
    return new TailQuery(rows, lineage, groups, shown, measure, domain);
  }

  Map<Key, Row> rowsByGroup() {
    Map<Key, Row> rows = new HashMap<>();
    lineage.forEach(
        row -> {
          List<@Nullable Object> values = new ArrayList<>();
          row.constants(groups.keys()).forEach(constant -> values.add(constant.value()));
          if (rows.put(new Key(values), row) != null) {
            throw new NoLineage("several rows that may each be the one");
          }
        });
    return rows;
  }

  /** Names a group's measure in a message, as in {@code total for desk = 1}. */
  String subject(Key group) {
    return measure + group.phrase(groups);
  }
}
