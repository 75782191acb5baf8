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
import org.ulamdb.random.StreamKeys;

/**
 * A query of which a tail is wanted.
 *
 * @param lineage its c-table, which throws {@link NoLineageException} if it has none
 * @param groups all its columns, of which the keys are those that tell its groups apart
 * @param shown the first columns
 * @param measureColumn the domain's column
 * @param scenarioKeys how many of the first keys are the columns of SCENARIOS
 */
public record TailQuery(
    Operator operator,
    CTable lineage,
    ColumnLayout groups,
    ColumnLayout shown,
    int measureColumn,
    TailDomain domain,
    int scenarioKeys) {

  public TailQuery(
      Operator operator,
      CTable lineage,
      ColumnLayout groups,
      ColumnLayout shown,
      int measureColumn,
      TailDomain domain) {
    this(operator, lineage, groups, shown, measureColumn, domain, 0);
  }

  /** The key of a group's own random numbers, which is the same in every scenario. */
  public long keyOf(GroupKey group, long key) {
    List<@Nullable Object> values = group.values();
    return StreamKeys.combine(
        key, new GroupKey(values.subList(scenarioKeys, values.size())).hash());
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
    return new TailQuery(rows, lineage, groups, shown, measureColumn, domain, scenarioKeys);
  }

  public Map<GroupKey, CTableRow> rowsByGroup() {
    return rowsByGroup(lineage, groups);
  }

  /** The rows of a c-table by their keys. It throws if a key has several. */
  public static Map<GroupKey, CTableRow> rowsByGroup(CTable lineage, ColumnLayout groups) {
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
    return groups.fields().get(measureColumn).name() + group.phrase(groups);
  }
}
