package org.ulamdb.plan.physical;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.exec.FilterOperator;
import org.ulamdb.exec.ScanOperator;
import org.ulamdb.exec.SplitOperator;
import org.ulamdb.exec.expression.ScalarExpression;
import org.ulamdb.exec.expression.VectorProgram;
import org.ulamdb.exec.join.HashJoinOperator;
import org.ulamdb.exec.join.JoinKey;
import org.ulamdb.exec.join.JoinKeyFilter;
import org.ulamdb.exec.join.JoinKind;
import org.ulamdb.exec.lookup.LookupJoinOperator;
import org.ulamdb.exec.lookup.MatchingRows;
import org.ulamdb.exec.lookup.Partners;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;

/** Chooses the operator for a join: a lookup if it can do without a Split, and else a hash join. */
final class JoinChooser {
  /** With fewer rows than this, in all or for a key, it is quicker to compare with each. */
  private static final int FEWEST_SEARCHED = 4;

  /** Storing a value of a random table costs about so many times less than splitting off a key. */
  private static final int SPLIT_COST = 64;

  private final LookupSides sides;
  private final ColumnDemand demand;
  private final Operator probe;
  private final Operator table;

  private JoinChooser(LookupSides sides, ColumnDemand demand, List<Operator> inputs) {
    this.sides = sides;
    this.demand = demand;
    probe = inputs.get(sides.probeInput);
    table = inputs.get(1 - sides.probeInput);
  }

  /**
   * Takes the conjuncts of a filter that stands directly on an inner join, and applies them too.
   */
  static Operator build(
      Join join, List<RexNode> filter, List<Operator> inputs, ColumnDemand demand) {
    return LookupSides.of(join, filter)
        .flatMap(sides -> new JoinChooser(sides, demand, inputs).lookup())
        .orElseGet(() -> hashed(join, filter, inputs.get(0), inputs.get(1)));
  }

  private static Operator hashed(Join join, List<RexNode> filter, Operator left, Operator right) {
    JoinKeys parts = JoinKeys.of(join);
    JoinKind kind = JoinKind.valueOf(join.getJoinType().name());
    ScalarExpression rest =
        parts.rest().isEmpty() ? null : OperatorBuilder.expression(Rex.and(parts.rest()));
    Operator joined;
    if (kind != JoinKind.INNER || parts.keys().isEmpty()) {
      joined = new HashJoinOperator(kind, left, right, parts.keys(), rest);
    } else {
      JoinKey key = parts.keys().get(0);
      joined =
          new HashJoinOperator(
              kind,
              JoinKeyFilter.apply(left, key.left(), right, key.right()),
              JoinKeyFilter.apply(right, key.right(), left, key.left()),
              parts.keys(),
              rest);
    }
    return filter.isEmpty()
        ? joined
        : new FilterOperator(joined, OperatorBuilder.expression(Rex.and(filter)));
  }

  private Optional<Operator> lookup() {
    if (demand.constant().intersects(sides.splitColumns())) {
      return Optional.empty();
    }
    if (table instanceof ScanOperator scan) {
      return ordinaryLookup(scan.rows());
    }
    LookupSides.Division division = sides.divide(LookupSides.Bounds.ON_ONE_COLUMN);
    if (!constantColumns().isEmpty()
        || !narrows(division)
        || table.estimatedRows() > SPLIT_COST * probe.estimatedRows()) {
      return Optional.empty();
    }
    List<RexNode> columns = Rels.columns(sides.join, partnerPlaces(division));
    BitSet random = new BitSet();
    IntStream.range(0, columns.size())
        .filter(i -> sides.isRandom(columns.get(i)))
        .forEach(random::set);
    return Optional.of(
        joined(
            division,
            MatchingRows.ofRandom(table, division.indexed(), partnerColumns(division), random)));
  }

  private Optional<Operator> ordinaryLookup(RowBuffer rows) {
    LookupSides.Division plain = sides.divide(LookupSides.Bounds.NONE);
    LookupSides.Division onOne = sides.divide(LookupSides.Bounds.ON_ONE_COLUMN);
    LookupSides.Division all = sides.divide(LookupSides.Bounds.ALL);
    if (sides.hasKeys() && !constantColumns().isEmpty()) {
      // A Split of each partner costs more than one of the key, unless there is only one.
      return indexed(rows, plain, 1);
    }
    if (sides.hasKeys() && onOne.rest().size() == plain.rest().size()) {
      return indexed(rows, plain, Integer.MAX_VALUE);
    }
    if (!sides.hasKeys() && rows.size() < FEWEST_SEARCHED) {
      return Optional.empty();
    }
    return indexed(rows, plain, FEWEST_SEARCHED - 1)
        .or(
            () ->
                all.rest().size() > onOne.rest().size()
                    ? Optional.empty()
                    : indexed(rows, all, Integer.MAX_VALUE))
        .or(() -> indexed(rows, onOne, Integer.MAX_VALUE));
  }

  /**
   * Bounds on one side only tend to let most pairs through, which a nested loop gives more cheaply.
   */
  private boolean narrows(LookupSides.Division division) {
    return sides.hasKeys() || division.indexed().isTwoSided();
  }

  private Optional<Operator> indexed(
      RowBuffer rows, LookupSides.Division division, int mostPerKey) {
    return narrows(division)
        ? MatchingRows.ofOrdinary(rows, division.indexed(), partnerColumns(division), mostPerKey)
            .map(partners -> joined(division, partners))
        : Optional.empty();
  }

  private Operator joined(LookupSides.Division division, Partners partners) {
    List<RexNode> rest = division.rest();
    Operator joined =
        new LookupJoinOperator(
            sides.unsplit(probe),
            partners,
            sides.layout(Rels.types(sides.join), read(division), partnerPlaces(division)),
            rest.isEmpty()
                ? null
                : VectorProgram.of(List.of(OperatorBuilder.expression(Rex.and(rest)))),
            sides.join.getJoinType() == JoinRelType.LEFT);
    return constantColumns().isEmpty() ? joined : new SplitOperator(joined, constantColumns());
  }

  /** The table's columns that the plan takes to be constant, and that must be so. */
  private List<Integer> constantColumns() {
    return demand
        .constant()
        .intersect(sides.tableColumns())
        .except(SplitRel.varyingIn(sides.join))
        .asList();
  }

  private ImmutableBitSet read(LookupSides.Division division) {
    return demand.read().union(RelOptUtil.InputFinder.bits(division.rest(), null));
  }

  private List<Integer> partnerPlaces(LookupSides.Division division) {
    return read(division).intersect(sides.tableColumns()).asList();
  }

  private List<ScalarExpression> partnerColumns(LookupSides.Division division) {
    return Rels.columns(sides.join, partnerPlaces(division)).stream()
        .map(sides::overTable)
        .toList();
  }
}
