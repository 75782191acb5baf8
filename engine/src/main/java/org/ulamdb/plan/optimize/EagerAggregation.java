package org.ulamdb.plan.optimize;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.DataType;
import org.ulamdb.sql.rel.AggregateMeasure;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.ScalarOperator;
import org.ulamdb.sql.rel.Symbol;

/**
 * The output columns of a {@link DrawScheduler}, and their eager aggregation below the draws.
 *
 * <p>If the rows only feed sums, those that a join has multiplied can be added up before anything
 * is drawn for them (eager aggregation, after Yan and Larson, 1995). An order's variable is then
 * drawn once, and not for each of its line items:
 *
 * <pre>
 * SUM(price * x)                   SUM(total * x)
 *   Instantiate(x)          =&gt;       Instantiate(x)
 *     orders JOIN lineitem             SUM(price) AS total GROUP BY order
 * </pre>
 */
public final class EagerAggregation {
  /** The name of a sum that only saves work, so that its groups need not be complete. */
  public static final String SUBTOTAL = "subtotal";

  private final Optional<Set<Integer>> summed;

  /** For each column the factors of its value. Only a summed column has more than one. */
  private final List<List<RexNode>> factors = new ArrayList<>();

  /**
   * Takes some columns of a region.
   *
   * @param summed if present, the DOUBLE columns, by their places in {@code columns}, of which only
   *     sums are wanted. No other column may then care how often a row occurs.
   */
  EagerAggregation(JoinRegion region, List<Integer> columns, Optional<Set<Integer>> summed) {
    this.summed = summed;
    for (int column : columns) {
      RexNode value = region.columns().get(column);
      factors.add(isSummed(factors.size()) ? factorsOf(value, region) : List.of(value));
    }
  }

  private boolean isSummed(int output) {
    return summed.filter(places -> places.contains(output)).isPresent();
  }

  private static List<RexNode> factorsOf(RexNode value, JoinRegion region) {
    RexNode product = region.definitionOf(value);
    if (!ScalarOperator.isNamed(product, "*") || region.isCertain(product)) {
      return List.of(value);
    }
    return Rex.operands(product).stream()
        .flatMap(factor -> factorsOf(factor, region).stream())
        .toList();
  }

  /** The columns' values, as expressions over symbols. */
  List<RexNode> expressions() {
    return factors.stream().map(EagerAggregation::product).toList();
  }

  private static RexNode product(List<RexNode> factors) {
    return factors.stream()
        .reduce((left, right) -> Rex.call("*", left, right))
        .orElse(Rex.literal(DataType.DOUBLE, 1.0));
  }

  /**
   * Merges the rows that nothing still to come can tell apart, if that is allowed. The outputs then
   * refer to the merged rows.
   *
   * @param read the columns that the steps still to come will read
   */
  SymbolicRelation merge(SymbolicRelation rows, Set<Symbol> read) {
    if (summed.isEmpty()) {
      return rows;
    }
    Set<Symbol> keys = new HashSet<>(read);
    List<RexNode> weights = new ArrayList<>();
    List<Symbol> totals = new ArrayList<>();
    for (int output = 0; output < factors.size(); output++) {
      List<RexNode> all = factors.get(output);
      List<RexNode> own =
          isSummed(output)
              ? all.stream().filter(factor -> isColumnOf(rows, factor)).toList()
              : List.of();
      List<RexNode> rest = all.stream().filter(factor -> !own.contains(factor)).toList();
      rest.forEach(factor -> keys.addAll(Symbol.in(factor)));
      if (isSummed(output)) {
        Symbol total = new Symbol("total", DataType.DOUBLE);
        weights.add(product(own));
        totals.add(total);
        factors.set(output, Rels.concat(List.of(total.reference()), rest));
      }
    }
    List<Symbol> terms =
        totals.stream().map(total -> new Symbol("weight", DataType.DOUBLE)).toList();
    SymbolicRelation weighted = rows.define(terms, weights);
    List<AggregateMeasure> sums =
        weighted.positions(terms).stream()
            .map(term -> AggregateMeasure.of("sum", weighted.node(), List.of(term)))
            .map(sum -> new AggregateMeasure(sum.name(), SUBTOTAL, sum.aggregation()))
            .toList();
    List<Symbol> groupKeys = rows.columns().stream().filter(keys::contains).toList();
    // Without a key there would be one row even for none, so then a constant is the key.
    Symbol anyRow = new Symbol("$any", DataType.BOOLEAN);
    return groupKeys.isEmpty()
        ? weighted
            .define(List.of(anyRow), List.of(Rex.TRUE))
            .aggregate(List.of(anyRow), sums, weighted.columns(), totals)
        : weighted.aggregate(groupKeys, sums, weighted.columns(), totals);
  }

  private static boolean isColumnOf(SymbolicRelation rows, RexNode factor) {
    return Rex.operator(factor, Symbol.class).filter(rows.columns()::contains).isPresent();
  }
}
