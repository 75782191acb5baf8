package org.ulamdb.sql.rel;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;

/**
 * Gives each group of an aggregate a row in every world. In a world where the group has no rows,
 * that row has its keys and no results, and the column that this node appends is true.
 */
public final class EmptyGroups extends UlamRel {
  public static final ColumnSchema IS_EMPTY = new ColumnSchema("$empty", DataType.BOOLEAN);

  private final int keyCount;
  private final int number;

  /**
   * Takes an aggregate's rows, whose first columns are its keys.
   *
   * @param number tells the node from the others of its estimate, also in a cluster's tasks
   */
  public EmptyGroups(RelNode groups, int keyCount, int number) {
    super(List.of(groups), List.of(IS_EMPTY));
    this.keyCount = keyCount;
    this.number = number;
  }

  public List<Integer> keys() {
    return Rels.range(0, keyCount);
  }

  public int number() {
    return number;
  }

  @Override
  protected RelNode withInputs(List<RelNode> newInputs) {
    return new EmptyGroups(newInputs.get(0), keyCount, number);
  }

  @Override
  protected Randomness randomness() {
    Randomness flag = new Randomness(ImmutableBitSet.of(0), ImmutableBitSet.of(), false, true);
    return Randomness.of(input()).beside(Rels.width(input()), flag);
  }

  @Override
  public String details() {
    return "by " + inputNames(keys());
  }
}
