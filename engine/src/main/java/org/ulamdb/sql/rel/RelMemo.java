package org.ulamdb.sql.rel;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.bundle.CancellationPoint;

/** Remembers a property of plan nodes for as long as they live. Plans share subtrees freely. */
public final class RelMemo<T> {
  private final Map<RelNode, T> known = Collections.synchronizedMap(new WeakHashMap<>());
  private final Function<RelNode, T> compute;

  /** Takes a function whose results do not refer to the nodes. */
  public RelMemo(Function<RelNode, T> compute) {
    this.compute = compute;
  }

  public T get(RelNode node) {
    CancellationPoint.poll();
    RelNode key = node.stripped();
    T value = known.get(key);
    if (value == null) {
      value = compute.apply(key);
      known.put(key, value);
    }
    return value;
  }
}
