package org.ulamdb.sql.build;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.OutputForm;
import org.ulamdb.estimate.WorldCount;
import org.ulamdb.exec.SortKey;
import org.ulamdb.grammar.UlamParser.DistributionContext;
import org.ulamdb.grammar.UlamParser.QueryContext;
import org.ulamdb.sql.rel.Estimation;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.syntax.OptionList;

/**
 * A WITH RESULTDISTRIBUTION clause, read and checked, from which a method builds its node.
 *
 * @param query the random query that it follows
 * @param all the keys and measures among all the query's columns
 * @param iterations the number of worlds for a clause that names none
 * @param companions plans a query that the clause holds, in the same worlds and with the same WITH
 *     items
 */
public record DistributionClause(
    QueryCompiler compiler,
    DistributionContext written,
    OptionList options,
    RelNode query,
    ColumnLayout all,
    View view,
    WorldCount worlds,
    int iterations,
    Function<QueryContext, RelNode> companions) {
  /** What is shown of a query: some of its columns, in a form. */
  public record View(List<Integer> columns, ColumnLayout layout, OutputForm form) {
    /** All of a query. */
    public static View whole(RelNode query, OutputForm form) {
      return new View(Rels.range(0, Rels.width(query)), layoutOf(query), form);
    }

    /** An estimate in this form by world, then key, then the other columns that label a row. */
    public RelNode sorted(Estimation estimate) {
      List<Integer> labels = Rels.range(0, estimate.labels());
      List<Integer> first = form.leadingSortColumns(layout);
      List<Integer> order = Rels.concat(first, labels).stream().distinct().toList();
      return Rels.sort(
          estimate,
          order.stream()
              .map(column -> new SortKey(column, form.sortsDescending(column), false))
              .toList(),
          null,
          null);
    }
  }

  static ColumnLayout layoutOf(RelNode query) {
    Randomness randomness = Randomness.of(query);
    List<ColumnSchema> fields = Rels.fields(query);
    List<Integer> keys = new ArrayList<>();
    List<Integer> measures = new ArrayList<>();
    for (int column = 0; column < fields.size(); column++) {
      DataType type = fields.get(column).type();
      if (!randomness.isRandom(column) || randomness.grouping().get(column)) {
        keys.add(column);
      } else if (type.isNumeric() || type.equals(DataType.BOOLEAN)) {
        measures.add(column);
      }
    }
    return new ColumnLayout(fields, keys, measures);
  }
}
