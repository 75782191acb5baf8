package org.ulamdb.sql.rel;

import java.util.List;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;

/**
 * The one row of inputs that a process's START or STEP sees: a stream key, and then values that may
 * differ from path to path. The part is planned as the body of a FOR EACH over this one row.
 */
public final class PathRow extends UlamRel {
  public static final ColumnSchema KEY = new ColumnSchema("$key", DataType.BIGINT);

  private final ImmutableBitSet random;

  public PathRow(RelOptCluster cluster, List<ColumnSchema> values) {
    this(cluster, values, ImmutableBitSet.range(values.size()));
  }

  /** Takes those of the values that may differ from path to path. */
  public PathRow(RelOptCluster cluster, List<ColumnSchema> values, ImmutableBitSet random) {
    super(cluster, List.of(), Rels.concat(List.of(KEY), values));
    this.random = random.shift(1);
  }

  /** A query that is applied to such a row, with another in its place. */
  public static Apply withQuery(Apply part, RelNode query) {
    return (Apply) part.copy(part.getTraitSet(), List.of(part.input(), query));
  }

  @Override
  protected RelNode withInputs(List<RelNode> newInputs) {
    return this;
  }

  @Override
  protected Randomness randomness() {
    return new Randomness(random, ImmutableBitSet.of(), false, true);
  }

  @Override
  public String details() {
    return "";
  }
}
