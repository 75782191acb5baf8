package org.ulamdb.sql.rel;

import java.util.List;
import org.apache.calcite.rel.RelNode;

/** Declares which columns are the identity of its input's rows. They must be unique. */
public final class Keyed extends Node {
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
