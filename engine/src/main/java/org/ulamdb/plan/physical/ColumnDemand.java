package org.ulamdb.plan.physical;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.util.ImmutableBitSet;
import org.ulamdb.exec.join.JoinKey;
import org.ulamdb.sql.rel.AggregateMeasure;
import org.ulamdb.sql.rel.EmptyGroups;
import org.ulamdb.sql.rel.Over;
import org.ulamdb.sql.rel.Rels;

/**
 * The required columns of a node of a physical plan: those that the operators above read, and those
 * that they need constant.
 *
 * @param read those that they use
 * @param constant those that they may count on being constant in a bundle, if the plan has them so
 */
record ColumnDemand(ImmutableBitSet read, ImmutableBitSet constant) {
  static ColumnDemand everything(RelNode node) {
    ImmutableBitSet all = ImmutableBitSet.range(Rels.width(node));
    return new ColumnDemand(all, all);
  }

  /** All columns, of which none need be constant. */
  static ColumnDemand ofValues(RelNode node) {
    return new ColumnDemand(everything(node).read, ImmutableBitSet.of());
  }

  /** Given that this is the demand on a node, that on one of its inputs. */
  ColumnDemand below(RelNode node, int input) {
    if (node instanceof LogicalProject project) {
      // A projection computes all its columns, used or not.
      return new ColumnDemand(sources(project, everything(node).read), sources(project, constant));
    }
    if (node instanceof LogicalFilter filter) {
      return new ColumnDemand(
          read.union(RelOptUtil.InputFinder.bits(filter.getCondition())), constant);
    }
    if (node instanceof SplitRel split) {
      ImmutableBitSet columns = ImmutableBitSet.of(split.columns());
      return new ColumnDemand(read.union(columns), constant.except(columns));
    }
    if (node instanceof LogicalAggregate aggregate) {
      ImmutableBitSet.Builder used = aggregate.getGroupSet().rebuild();
      AggregateMeasure.listOf(aggregate).forEach(measure -> used.addAll(measure.columns()));
      return new ColumnDemand(used.build(), ImmutableBitSet.of());
    }
    if (node instanceof Union) {
      return this;
    }
    if (node instanceof Sort sort) {
      return new ColumnDemand(
          read.union(ImmutableBitSet.of(sort.getCollation().getKeys())), constant);
    }
    if (node instanceof Over over) {
      return passedOn(node, over.columnsRead(), over.partition());
    }
    if (node instanceof EmptyGroups groups) {
      return new ColumnDemand(everything(groups.input()).read, ImmutableBitSet.of(groups.keys()));
    }
    if (node instanceof SeedRel seed) {
      return passedOn(
          node,
          seed.columnsRead(),
          constant.get(Rels.width(node) - 1) ? seed.columnsRead() : List.of());
    }
    if (node instanceof InstantiateRel draw && input == 0) {
      List<Integer> keys = new ArrayList<>();
      draw.arguments().tableKeys().forEach(keys::addAll);
      if (draw.changesRows()) {
        keys.add(draw.arguments().seed());
      }
      return passedOn(node, draw.columnsRead(), keys);
    }
    return node instanceof Join join ? belowJoin(join, input) : everything(node.getInput(input));
  }

  /** The demand on the input of a node that appends columns to it, and has some of its own. */
  private ColumnDemand passedOn(RelNode node, List<Integer> used, List<Integer> keys) {
    ImmutableBitSet own = everything(node.getInput(0)).read;
    return new ColumnDemand(
        read.intersect(own).union(ImmutableBitSet.of(used)),
        constant.intersect(own).union(ImmutableBitSet.of(keys)));
  }

  private ColumnDemand belowJoin(Join join, int input) {
    int start = input == 0 ? 0 : Rels.width(join.getLeft());
    ImmutableBitSet own = everything(join.getInput(input)).read.shift(start);
    ImmutableBitSet keys =
        ImmutableBitSet.of(
            JoinKeys.of(join).keys().stream()
                .map(input == 0 ? JoinKey::left : JoinKey::right)
                .toList());
    return new ColumnDemand(
        read.union(RelOptUtil.InputFinder.bits(join.getCondition())).intersect(own).shift(-start),
        constant.intersect(own).shift(-start).union(keys));
  }

  private static ImmutableBitSet sources(LogicalProject project, ImmutableBitSet outputs) {
    return RelOptUtil.InputFinder.bits(
        outputs.asList().stream().map(Rels.expressions(project)::get).toList(), null);
  }
}
