package org.ulamdb.sql.build;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.DataType;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.FrequencyTableForm;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.estimate.WorldCount;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.convert.EmptyGroupRewriter;
import org.ulamdb.sql.rel.AggregateMeasure;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.syntax.OptionList;

/**
 * Turns the rows of several keys into the columns of one row, so that a tail sampler takes them all
 * through the same worlds. {@link PivotedForm} turns them back.
 *
 * <pre>
 * Aggregate by region: MAX(CASE WHEN plan = 'a' THEN net END), MAX(CASE WHEN plan = 'b' ...), ...
 *   query: region, plan, net
 * </pre>
 */
final class KeyPivot {
  private static final int MOST_COLUMNS = 500;
  private static final int MOST_KEYS = 10_000;

  /** The plain worlds in which to look for keys, if those differ by world. */
  private static final int PILOT_WORLDS = 10_000;

  private final JointClause clause;
  private final RelNode query;
  private final ColumnLayout layout;
  private final String form;
  private final List<GroupKey> keys;

  KeyPivot(JointClause clause, RelNode query, ColumnLayout layout, String form) {
    this.clause = clause;
    this.query = EmptyGroupRewriter.withEmptyGroups(query, layout);
    this.layout = layout;
    this.form = form;
    keys = layout.keys().isEmpty() ? List.of(new GroupKey(List.of())) : findKeys(query);
    if (keys.isEmpty()) {
      throw UlamException.invalidData(
          "The query gave no row in any world that was tried, so %s has no keys.".formatted(form));
    }
    if (keys.size() > MOST_KEYS) {
      throw tooMany();
    }
  }

  private List<GroupKey> findKeys(RelNode written) {
    RelNode rows = Rels.select(written, layout.keys());
    return clause
        .compiler()
        .constantRows()
        .read(
            clause.written().outputForm(),
            Randomness.of(rows).isRandom() ? frequencies(rows) : Rels.distinct(rows),
            MOST_KEYS + 1)
        .stream()
        .map(row -> new GroupKey(new ArrayList<>(row.subList(0, layout.keys().size()))))
        .toList();
  }

  private RelNode frequencies(RelNode rows) {
    DistributionClause.View view = DistributionClause.View.whole(rows, new FrequencyTableForm());
    return clause
        .compiler()
        .functions()
        .methods()
        .plainDistribution()
        .apply(
            new DistributionClause(
                clause.compiler(),
                clause.written(),
                new OptionList(List.of(), List.of()),
                rows,
                view.layout(),
                view,
                new WorldCount.Fixed(PILOT_WORLDS),
                PILOT_WORLDS,
                clause.companions()));
  }

  /** The keys that the query is known to have. */
  List<GroupKey> keys() {
    return keys;
  }

  /** The places of a slot's measures among those of the pivoted row. */
  List<Integer> places(int slot) {
    int measures = layout.measures().size();
    return Rels.range(slot * measures, (slot + 1) * measures);
  }

  /**
   * The pivoted rows: some key columns, the measures of each slot, and the number of rows that fit
   * no slot.
   *
   * @param grouping places among the key columns
   * @param pivoted the same for the columns whose values the slots are
   */
  RelNode rows(List<Integer> grouping, List<Integer> pivoted, List<GroupKey> slots) {
    if (slots.size() * layout.measures().size() > MOST_COLUMNS) {
      throw tooMany();
    }
    List<RexNode> columns =
        new ArrayList<>(Rels.columns(query, grouping.stream().map(layout.keys()::get).toList()));
    for (GroupKey slot : slots) {
      for (RexNode measure : Rels.columns(query, layout.measures())) {
        columns.add(
            Rex.choose(
                isIn(slot, pivoted),
                Rex.cast(measure, DataType.DOUBLE),
                Rex.literal(DataType.DOUBLE, null)));
      }
    }
    columns.add(Rels.column(query, layout.measures().get(0)));
    List<String> names =
        new ArrayList<>(grouping.stream().map(key -> layout.keyFields().get(key).name()).toList());
    Rels.range(names.size(), columns.size()).forEach(column -> names.add("$" + column));
    return aggregated(Rels.project(query, columns, names), grouping.size());
  }

  /** Takes rows of some keys, the slots' cells, and the first measure. */
  private RelNode aggregated(RelNode spread, int keyCount) {
    // Scenarios can give one variable different arguments, which a lineage cannot hold side by
    // side. The median of one value is that value, and has no lineage.
    String only = clause.compiler().scenarios().rows().size() > 1 ? "median" : "max";
    int last = Rels.width(spread) - 1;
    List<AggregateMeasure> measures = new ArrayList<>();
    for (int column = keyCount; column <= last; column++) {
      measures.add(AggregateMeasure.of(column < last ? only : "count", spread, List.of(column)));
    }
    RelNode grouped = Rels.aggregate(spread, keyCount, measures);
    RexNode strays = Rels.column(grouped, last);
    for (int cell = keyCount; cell < last; cell += layout.measures().size()) {
      strays =
          Rex.call(
              "-",
              strays,
              Rex.cast(Rex.call("is not null", Rels.column(grouped, cell)), DataType.BIGINT));
    }
    return Rels.project(
        grouped,
        Rels.concat(Rels.columns(grouped, Rels.range(0, last)), List.of(strays)),
        Rels.names(spread));
  }

  private RexNode isIn(GroupKey slot, List<Integer> pivoted) {
    List<RexNode> equalities = new ArrayList<>();
    for (int i = 0; i < pivoted.size(); i++) {
      RexNode key = Rels.column(query, layout.keys().get(pivoted.get(i)));
      equalities.add(
          Rex.call("is not distinct from", key, Rex.literal(Rex.type(key), slot.values().get(i))));
    }
    return Rex.and(equalities);
  }

  private UlamException tooMany() {
    return UlamException.unsupported(
        "Under DOMAIN, %s can set at most %s values against one another, counting each key and measure. Choose fewer."
            .formatted(form, MOST_COLUMNS));
  }
}
