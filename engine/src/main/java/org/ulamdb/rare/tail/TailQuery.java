package org.ulamdb.rare.tail;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.lineage.CTable;
import org.ulamdb.lineage.CTableRow;
import org.ulamdb.lineage.NoLineageException;

/**
 * A query with a DOMAIN. Its columns are those that are shown, then its keys, then the domain's
 * column as a DOUBLE.
 *
 * @param lineage its c-table, which throws {@link NoLineageException} if it has none
 * @param groups all its columns, of which the keys are those that tell its groups apart
 * @param shown the first columns
 * @param measure the name of the domain's column
 */
public record TailQuery(
    Operator operator,
    CTable lineage,
    ColumnLayout groups,
    ColumnLayout shown,
    String measure,
    TailDomain domain) {
  public int measureColumn() {
    return groups.fields().size() - 1;
  }

  public double score(Bundle row, int position) {
    return TailDomain.score(row.column(measureColumn()), position, domain.sign());
  }

  public List<@Nullable Object> values(Bundle row, int position) {
    @Nullable Object[] values = new Object[shown.fields().size()];
    Arrays.setAll(values, column -> BoxedValues.get(row.column(column), position));
    return Arrays.<@Nullable Object>asList(values);
  }

  /** The same query with its rows from elsewhere. */
  public TailQuery over(Operator rows) {
    return new TailQuery(rows, lineage, groups, shown, measure, domain);
  }

  public Map<GroupKey, CTableRow> rowsByGroup() {
    Map<GroupKey, CTableRow> rows = new HashMap<>();
    lineage.forEach(
        row -> {
          List<@Nullable Object> values = new ArrayList<>();
          row.constants(groups.keys()).forEach(constant -> values.add(constant.value()));
          if (rows.put(new GroupKey(values), row) != null) {
            throw new NoLineageException("several rows that may each be the one");
          }
        });
    return rows;
  }

  /** Names a group's measure in a message, as in {@code total for desk = 1}. */
  public String subject(GroupKey group) {
    return measure + group.phrase(groups);
  }
}
