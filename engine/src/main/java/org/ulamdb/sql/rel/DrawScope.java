package org.ulamdb.sql.rel;

import java.util.List;
import java.util.function.BiFunction;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.bundle.ColumnSchema;

/**
 * The root of a random query whose VG calls are replayed or redrawn as it runs. Planning passes
 * through it, and its input is planned as if it stood alone.
 */
public abstract sealed class DrawScope extends UlamRel permits PickFreeze, SharedDraws {
  DrawScope(RelNode input, List<ColumnSchema> appended) {
    super(List.of(input), appended);
  }

  /** The same over its planned input. The planner is also given those of some keys that it has. */
  public RelNode planned(List<Integer> keys, BiFunction<RelNode, List<Integer>, RelNode> planner) {
    List<Integer> own = keys.stream().filter(key -> key < Rels.width(input())).toList();
    return withInputs(List.of(planner.apply(input(), own)));
  }

  @Override
  public String details() {
    return "";
  }
}
