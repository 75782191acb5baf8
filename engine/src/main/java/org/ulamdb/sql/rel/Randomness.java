package org.ulamdb.sql.rel;

import java.util.List;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * Which columns of a relation differ between worlds, and whether its rows do.
 *
 * @param columns the columns whose values may differ between worlds
 * @param grouping the columns that are GROUP BY keys or follow from them: random or not, they tell
 *     the rows of an estimate apart
 * @param presence whether the rows that exist may differ between worlds
 * @param draws whether there is a VG call anywhere below, even one that nothing depends on. If not,
 *     the store can run all of it.
 */
public record Randomness(
    ImmutableBitSet columns, ImmutableBitSet grouping, boolean presence, boolean draws) {
  public static final Randomness NONE =
      new Randomness(ImmutableBitSet.of(), ImmutableBitSet.of(), false, false);

  private static final RelMemo<Randomness> KNOWN = new RelMemo<>(Randomness::derive);

  public static Randomness of(RelNode node) {
    return KNOWN.get(node);
  }

  /** Whether a query's result is a distribution, and not just rows. */
  public boolean isRandom() {
    return presence || !columns.isEmpty();
  }

  public boolean isRandom(int column) {
    return columns.get(column);
  }

  /** The random columns that are no grouping keys. */
  public ImmutableBitSet measures() {
    return columns.except(grouping);
  }

  /** Whether an expression over this relation's columns is random. */
  public boolean isRandom(RexNode expression) {
    return mentions(expression, columns);
  }

  private static boolean mentions(RexNode expression, ImmutableBitSet randomColumns) {
    if (expression instanceof RexInputRef column) {
      return randomColumns.get(column.getIndex());
    }
    return RelOptUtil.InputFinder.bits(expression).intersects(randomColumns)
        || Rex.operators(expression, OuterParameter.class).anyMatch(OuterParameter::isRandom)
        || Rex.operators(expression, Subquery.class).anyMatch(Randomness::isRandom);
  }

  private static boolean isRandom(Subquery subquery) {
    Randomness query = of(subquery.query());
    return subquery.use() == Subquery.Use.EXISTS ? query.presence : query.isRandom();
  }

  /** The randomness of this relation, of some width, joined with another. */
  Randomness beside(int width, Randomness right) {
    return new Randomness(
        columns.union(right.columns.shift(width)),
        grouping.union(right.grouping.shift(width)),
        presence || right.presence,
        draws || right.draws);
  }

  Randomness withRandomColumn(int column) {
    return new Randomness(columns.set(column), grouping, presence, draws);
  }

  private Randomness withPresence(boolean alsoRandom) {
    return new Randomness(columns, grouping, presence || alsoRandom, draws);
  }

  private static Randomness derive(RelNode node) {
    Randomness own = deriveOwn(node);
    boolean drawsBelow =
        Stream.concat(
                node.getInputs().stream(), Rels.subqueries(node).stream().map(Subquery::query))
            .anyMatch(below -> of(below).draws);
    return new Randomness(own.columns, own.grouping, own.presence, own.draws || drawsBelow);
  }

  private static Randomness deriveOwn(RelNode node) {
    if (node instanceof UlamRel own) {
      return own.randomness();
    }
    if (node instanceof Values) {
      return NONE;
    }
    Randomness input = of(node.getInput(0));
    if (node instanceof LogicalProject project) {
      return input.project(Rels.expressions(project));
    }
    if (node instanceof LogicalFilter filter) {
      return input.withPresence(input.isRandom(filter.getCondition()));
    }
    if (node instanceof Join join) {
      Randomness pairs = input.beside(Rels.width(join.getLeft()), of(join.getRight()));
      return (join.getJoinType().projectsRight() ? pairs : input)
          .withPresence(pairs.presence || pairs.isRandom(join.getCondition()));
    }
    if (node instanceof LogicalAggregate aggregate) {
      return input.aggregate(aggregate);
    }
    if (node instanceof Sort sort) {
      boolean limits = sort.fetch != null || sort.offset != null;
      return input.withPresence(
          limits && sort.getCollation().getKeys().stream().anyMatch(input::isRandom));
    }
    return combine((SetOp) node);
  }

  private Randomness project(List<RexNode> expressions) {
    ImmutableBitSet.Builder random = ImmutableBitSet.builder();
    ImmutableBitSet.Builder keys = ImmutableBitSet.builder();
    ImmutableBitSet measures = measures();
    for (int i = 0; i < expressions.size(); i++) {
      RexNode expression = expressions.get(i);
      if (isRandom(expression)) {
        random.set(i);
        if (!mentions(expression, measures)) {
          keys.set(i);
        }
      }
    }
    return new Randomness(random.build(), keys.build(), presence, draws);
  }

  private Randomness aggregate(LogicalAggregate aggregate) {
    ImmutableBitSet keys = aggregate.getGroupSet();
    boolean randomGroups = presence || columns.intersects(keys);
    ImmutableBitSet.Builder random = columns.intersect(keys).rebuild();
    int position = keys.cardinality();
    for (AggregateMeasure measure : AggregateMeasure.listOf(aggregate)) {
      if (randomGroups || measure.columns().stream().anyMatch(this::isRandom)) {
        random.set(position);
      }
      position++;
    }
    return new Randomness(random.build(), keys, randomGroups && !keys.isEmpty(), draws);
  }

  private static Randomness combine(SetOp operation) {
    List<Randomness> inputs = operation.getInputs().stream().map(Randomness::of).toList();
    ImmutableBitSet columns =
        ImmutableBitSet.union(inputs.stream().map(Randomness::columns).toList());
    ImmutableBitSet measures =
        ImmutableBitSet.union(inputs.stream().map(Randomness::measures).toList());
    boolean comparesRows = !(operation instanceof Union && operation.all);
    return new Randomness(
        columns,
        columns.except(measures),
        inputs.stream().anyMatch(Randomness::presence) || (comparesRows && !columns.isEmpty()),
        false);
  }
}
