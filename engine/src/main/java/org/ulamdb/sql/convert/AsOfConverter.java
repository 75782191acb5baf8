package org.ulamdb.sql.convert;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.SortKey;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Apply;
import org.ulamdb.sql.rel.AsOfJoin;
import org.ulamdb.sql.rel.OuterParameter;
import org.ulamdb.sql.rel.Over;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.ScalarOperator;

/**
 * Converts an ASOF join: of the right rows that meet the condition, each left row gets the one
 * whose time is nearest to its own. The times are the two sides of the condition's inequality.
 *
 * <p>Of right rows with one time, the last in the order of their ordinary columns is taken, so that
 * threads cannot change a result. All three plans give a row the identity of its pair.
 */
final class AsOfConverter {
  private static final Map<String, String> MIRRORED =
      Map.of(">=", "<=", ">", "<", "<=", ">=", "<", ">");

  private final RelNode left;
  private final RelNode right;
  private final JoinRelType type;
  private final List<RexNode> onLeft = new ArrayList<>();
  private final List<RexNode> onRight = new ArrayList<>();
  private final List<Comparison> keys = new ArrayList<>();
  private final List<Comparison> inequalities = new ArrayList<>();
  private boolean hasOtherCondition;

  /** A comparison of an expression over the left row with one over the right row. */
  private record Comparison(RexNode left, String operator, RexNode right) {}

  private AsOfConverter(RelNode left, RelNode right, JoinRelType type) {
    this.left = left;
    this.right = right;
    this.type = type;
  }

  /** Takes an inner or a left join, and a condition over the columns of both inputs. */
  static RelNode convert(RelNode left, RelNode right, JoinRelType type, RexNode condition) {
    AsOfConverter join = new AsOfConverter(left, right, type);
    Rex.conjuncts(condition).forEach(join::classify);
    if (join.inequalities.isEmpty()) {
      throw UlamException.invalidStatement(
          "An ASOF join needs an inequality between its two tables, as in ON a.key = b.key AND a.time >= b.time.");
    }
    if (join.inequalities.size() > 1) {
      throw UlamException.invalidStatement(
          "An ASOF join can have only one inequality with a table on each side, which says what is nearest. Write another as a difference, such as a.time - b.time < 5.");
    }
    return join.hasOtherCondition ? join.nearestOfAll(condition) : join.ordered();
  }

  private void classify(RexNode conjunct) {
    if (readsOnly(conjunct, true)) {
      onLeft.add(conjunct);
      return;
    }
    if (readsOnly(conjunct, false)) {
      onRight.add(overRight(conjunct));
      return;
    }
    String operator =
        Rex.operator(conjunct, ScalarOperator.class).map(ScalarOperator::getName).orElse("");
    List<RexNode> sides = Rex.operands(conjunct);
    if (ScalarOperator.isEquality(conjunct) || MIRRORED.containsKey(operator)) {
      for (int side = 0; side < 2; side++) {
        if (readsOnly(sides.get(side), true) && readsOnly(sides.get(1 - side), false)) {
          (ScalarOperator.isEquality(conjunct) ? keys : inequalities)
              .add(
                  new Comparison(
                      sides.get(side),
                      side == 0 ? operator : MIRRORED.getOrDefault(operator, operator),
                      overRight(sides.get(1 - side))));
          return;
        }
      }
    }
    hasOtherCondition = true;
  }

  private boolean readsOnly(RexNode expression, boolean leftSide) {
    return RelOptUtil.InputFinder.bits(expression).asList().stream()
        .allMatch(column -> (column < Rels.width(left)) == leftSide);
  }

  private RexNode overRight(RexNode expression) {
    return RexUtil.shift(expression, -Rels.width(left));
  }

  /**
   * Orders the right rows of each key by time. The store searches that order itself. Elsewhere a
   * right row holds from its own time to that of the next, and the join is a plain one.
   */
  private RelNode ordered() {
    Comparison time = inequalities.get(0);
    RexNode noTime = Rex.literal(Rex.type(time.left()), null);
    RexNode sought =
        onLeft.isEmpty() ? time.left() : Rex.choose(Rex.and(onLeft), time.left(), noTime);
    SelectScope probes = new SelectScope(null, List.of(), left);
    int leftTime = probes.columnsOf(List.of(sought)).get(0);
    List<Integer> leftKeys = probes.columnsOf(keys.stream().map(Comparison::left).toList());
    int start = Rels.width(probes.plan());

    SelectScope candidates = new SelectScope(null, List.of(), Rels.filter(right, Rex.and(onRight)));
    List<Integer> partition = candidates.columnsOf(keys.stream().map(Comparison::right).toList());
    int rightTime = candidates.columnsOf(List.of(time.right())).get(0);
    RelNode rows =
        Over.nextValue(candidates.plan(), rightTime, partition, farthestFirst(rightTime));
    int nextTime = Rels.width(candidates.plan());

    RelNode pairs = Rels.crossJoin(probes.plan(), rows);
    IntFunction<RexNode> reaches =
        column ->
            Rex.call(
                time.operator(), Rels.column(pairs, leftTime), Rels.column(pairs, start + column));
    List<RexNode> conditions = new ArrayList<>();
    for (int i = 0; i < keys.size(); i++) {
      conditions.add(
          Rex.call(
              keys.get(i).operator(),
              Rels.column(pairs, leftKeys.get(i)),
              Rels.column(pairs, start + partition.get(i))));
    }
    conditions.add(reaches.apply(rightTime));
    RexNode isNearest = Rex.call("is not true", reaches.apply(nextTime));
    RexNode condition = Rex.and(conditions);
    RelNode plain = Rels.join(probes.plan(), rows, type, Rex.and(List.of(condition, isNearest)));
    if (Randomness.of(rows).draws()
        || Randomness.of(pairs).isRandom(condition)
        || !OuterParameter.freeIn(plain).isEmpty()) {
      return visible(plain, start);
    }
    // The store would take any of the rows that tie.
    RexNode isLast =
        Rex.call("is distinct from", Rels.column(rows, rightTime), Rels.column(rows, nextTime));
    return visible(
        new AsOfJoin(probes.plan(), Rels.filter(rows, isLast), type, condition, isNearest), start);
  }

  /** Where a right row may suit one left row and not another, each left row ranks its partners. */
  private RelNode nearestOfAll(RexNode condition) {
    CorrelationScope closure =
        CorrelationScope.ofLateral(new SelectScope(null, List.of(), left), null);
    RexNode correlated =
        Rex.rewrite(
            condition,
            part ->
                !(part instanceof RexInputRef column)
                    ? part
                    : column.getIndex() < Rels.width(left)
                        ? closure.capture(part)
                        : overRight(part));
    SelectScope partners = new SelectScope(null, List.of(), Rels.filter(right, correlated));
    int time = partners.columnsOf(List.of(inequalities.get(0).right())).get(0);
    List<SortKey> nearestFirst =
        farthestFirst(time).stream()
            .map(key -> new SortKey(key.column(), !key.descending(), !key.nullsFirst()))
            .toList();
    RelNode nearest = Rels.sort(partners.plan(), nearestFirst, null, Rex.integer(1));
    return visible(
        new Apply(left, nearest, type == JoinRelType.LEFT, closure.parameters(), null),
        Rels.width(left));
  }

  /** An order of the right rows in which a left row's partner is the last that it can have. */
  private List<SortKey> farthestFirst(int time) {
    boolean descending = inequalities.get(0).operator().startsWith("<");
    List<SortKey> order = new ArrayList<>(List.of(new SortKey(time, descending, false)));
    for (int column = 0; column < Rels.width(right); column++) {
      if (column != time
          && !Randomness.of(right).isRandom(column)
          && !Rels.types(right).get(column).equals(DataType.ARRAY)) {
        order.add(new SortKey(column, false, true));
      }
    }
    return order;
  }

  /** The columns of the two tables, of which the right one's begin at a position. */
  private RelNode visible(RelNode joined, int start) {
    return Rels.select(
        joined,
        Rels.concat(Rels.range(0, Rels.width(left)), Rels.range(start, start + Rels.width(right))));
  }
}
