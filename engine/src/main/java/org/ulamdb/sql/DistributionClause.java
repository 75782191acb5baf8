package org.ulamdb.sql;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.Type;
import org.ulamdb.grammar.UlamParser.DistributionContext;
import org.ulamdb.inference.Layout;
import org.ulamdb.inference.OutputForm;
import org.ulamdb.inference.WorldCount;
import org.ulamdb.sql.rel.Estimation;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;

/**
 * A WITH RESULTDISTRIBUTION clause, read and checked, from which a method builds its node.
 *
 * @param query the random query that it follows
 * @param all the keys and measures among all the query's columns
 * @param iterations the number of worlds for a clause that names none
 */
public record DistributionClause(
    QueryCompiler compiler,
    DistributionContext written,
    OptionList options,
    RelNode query,
    Layout all,
    View view,
    WorldCount worlds,
    int iterations) {
  /** What is shown of a query: some of its columns, in a form. */
  public record View(List<Integer> columns, Layout layout, OutputForm form) {
    /** All of a query. */
    public static View whole(RelNode query, OutputForm form) {
      return new View(Rels.range(0, Rels.width(query)), layoutOf(query), form);
    }

    /** An estimate in this form by world, then key, then the other columns that label a row. */
    public RelNode sorted(Estimation estimate) {
      List<Integer> labels = Rels.range(0, estimate.labels());
      List<Integer> first = form.leadingSortColumns(layout);
      List<Integer> order = Rels.concat(first, labels).stream().distinct().toList();
      return Rels.sort(estimate, Rels.ascending(order), null, null);
    }
  }

  static Layout layoutOf(RelNode query) {
    Randomness randomness = Randomness.of(query);
    List<Field> fields = Rels.fields(query);
    List<Integer> keys = new ArrayList<>();
    List<Integer> measures = new ArrayList<>();
    for (int column = 0; column < fields.size(); column++) {
      Type type = fields.get(column).type();
      if (!randomness.isRandom(column) || randomness.grouping().get(column)) {
        keys.add(column);
      } else if (type.isNumeric() || type.equals(Type.BOOLEAN)) {
        measures.add(column);
      }
    }
    return new Layout(fields, keys, measures);
  }
}
