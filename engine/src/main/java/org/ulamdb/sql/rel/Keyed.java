package org.ulamdb.sql.rel;

import java.util.List;
import org.apache.calcite.rel.RelNode;

/** Declares a unique key as the identity of its input's rows. */
public final class Keyed extends UlamRel {
  private final List<Integer> key;

  public Keyed(RelNode input, List<Integer> key) {
    super(List.of(input), List.of());
    this.key = List.copyOf(key);
  }

  public List<Integer> key() {
    return key;
  }

  @Override
  protected RelNode withInputs(List<RelNode> newInputs) {
    return new Keyed(newInputs.get(0), key);
  }

  @Override
  public String details() {
    return inputNames(key);
  }
}
