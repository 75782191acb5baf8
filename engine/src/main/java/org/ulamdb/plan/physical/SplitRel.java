package org.ulamdb.plan.physical;

import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.util.ImmutableBitSet;
import org.ulamdb.sql.rel.RelMemo;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.UlamRel;

/** MCDB's Split: cuts each bundle into bundles in which some columns are constant. */
public final class SplitRel extends UlamRel {
  private static final RelMemo<ImmutableBitSet> VARYING = new RelMemo<>(SplitRel::findVarying);

  private final List<Integer> columns;

  private SplitRel(RelNode input, List<Integer> columns) {
    super(List.of(input), List.of());
    this.columns = columns;
  }

  /** An input in which some columns are constant, which is the input itself if they are already. */
  public static RelNode constantIn(RelNode input, List<Integer> columns) {
    List<Integer> varying = columns.stream().distinct().filter(VARYING.get(input)::get).toList();
    return varying.isEmpty() ? input : new SplitRel(input, varying);
  }

  static ImmutableBitSet varyingIn(RelNode node) {
    return VARYING.get(node);
  }

  /**
   * The columns that a bundle may hold as a value per world. That is not the same as random: a
   * random group key is constant, and an ordinary count is not if the executor computed it.
   */
  private static ImmutableBitSet findVarying(RelNode node) {
    if (node instanceof StoreQuery) {
      return ImmutableBitSet.of();
    }
    if (node instanceof WorkingTableRel table) {
      return table.varying();
    }
    if (node instanceof IterateRel iterate) {
      return iterate.table().varying();
    }
    int width = Rels.width(node);
    ImmutableBitSet input = VARYING.get(node.getInput(0));
    int inputWidth = Rels.width(node.getInput(0));
    if (node instanceof LogicalProject project) {
      return ImmutableBitSet.of(
          Rels.range(0, width).stream()
              .filter(
                  i ->
                      Rels.expressions(project).get(i) instanceof RexInputRef column
                          ? input.get(column.getIndex())
                          : RelOptUtil.InputFinder.bits(Rels.expressions(project).get(i))
                              .intersects(input))
              .toList());
    }
    if (node instanceof SplitRel split) {
      return input.except(ImmutableBitSet.of(split.columns));
    }
    if (node instanceof LogicalAggregate aggregate) {
      return ImmutableBitSet.range(aggregate.getGroupCount(), width);
    }
    if (node instanceof Join join) {
      return input.union(VARYING.get(join.getRight()).shift(inputWidth));
    }
    if (node instanceof Union) {
      return ImmutableBitSet.union(node.getInputs().stream().map(VARYING::get).toList());
    }
    // A Seed's column, and an Instantiate's last, are constant.
    return input.union(
        ImmutableBitSet.range(inputWidth, node instanceof DrawRel ? width - 1 : width));
  }

  List<Integer> columns() {
    return columns;
  }

  @Override
  protected RelNode withInputs(List<RelNode> newInputs) {
    return new SplitRel(newInputs.get(0), columns);
  }

  @Override
  public String details() {
    return "on " + inputNames(columns);
  }
}
