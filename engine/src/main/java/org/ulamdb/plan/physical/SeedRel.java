package org.ulamdb.plan.physical;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.sql.rel.CallSite;
import org.ulamdb.sql.rel.Randomness;

/**
 * MCDB's Seed: appends the key of a row's random stream, a hash of the call and the row's identity.
 */
public final class SeedRel extends DrawRel {
  private final List<Integer> identity;

  public SeedRel(RelNode input, CallSite site, List<Integer> identity) {
    super(List.of(input), site, List.of(new ColumnSchema("$seed", DataType.BIGINT)));
    this.identity = List.copyOf(identity);
  }

  @Override
  public List<Integer> columnsRead() {
    return identity;
  }

  @Override
  public RelNode movedTo(RelNode input, List<Integer> columns) {
    return new SeedRel(input, site(), columns);
  }

  @Override
  public boolean changesRows() {
    return false;
  }

  @Override
  protected RelNode withInputs(List<RelNode> newInputs) {
    return movedTo(newInputs.get(0), identity);
  }

  @Override
  protected Randomness randomness() {
    Randomness input = Randomness.of(input());
    return new Randomness(input.columns(), input.grouping(), input.presence(), true);
  }

  @Override
  public String details() {
    return identity.isEmpty() ? "once" : "by " + inputNames(identity);
  }
}
