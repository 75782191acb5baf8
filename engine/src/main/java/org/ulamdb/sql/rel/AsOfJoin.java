package org.ulamdb.sql.rel;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexNode;

/**
 * An ASOF join that the store can do: it depends on no outer row, its right input draws nothing,
 * and its condition is ordinary. Of the right rows that meet the condition, each left row gets the
 * one whose time is nearest to its own.
 */
public final class AsOfJoin extends UlamRel {
  private final JoinRelType type;
  private final RexNode condition;
  private final RexNode isNearest;

  /**
   * Makes an inner or a left join.
   *
   * @param condition equalities and one inequality, the times', each with an input on each side
   * @param isNearest what a plain join would have to test as well
   */
  public AsOfJoin(
      RelNode left, RelNode right, JoinRelType type, RexNode condition, RexNode isNearest) {
    super(List.of(left, right), Rels.fields(right));
    this.type = type;
    this.condition = condition;
    this.isNearest = isNearest;
  }

  public JoinRelType type() {
    return type;
  }

  public RexNode condition() {
    return condition;
  }

  public RexNode isNearest() {
    return isNearest;
  }

  @Override
  protected RelNode withInputs(List<RelNode> newInputs) {
    return new AsOfJoin(newInputs.get(0), newInputs.get(1), type, condition, isNearest);
  }

  @Override
  public String details() {
    return type.lowerName + " on " + ExpressionText.of(condition, Rels.names(this));
  }
}
