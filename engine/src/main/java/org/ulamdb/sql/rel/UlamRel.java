package org.ulamdb.sql.rel;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.ulamdb.bundle.ColumnSchema;

/** A relational operator that Calcite does not have. */
public abstract class UlamRel extends AbstractRelNode {
  private final List<RelNode> inputs;

  protected UlamRel(RelOptCluster cluster, List<RelNode> inputs, List<ColumnSchema> fields) {
    this(cluster, inputs, PlanRowType.of(fields));
  }

  private UlamRel(RelOptCluster cluster, List<RelNode> inputs, PlanRowType rowType) {
    super(cluster, cluster.traitSet());
    this.inputs = new ArrayList<>(inputs);
    this.rowType = rowType;
  }

  /** A node with the columns of its first input, and then some of its own. */
  protected UlamRel(List<RelNode> inputs, List<ColumnSchema> appended) {
    this(inputs.get(0).getCluster(), inputs, PlanRowType.of(inputs.get(0)).append(appended));
  }

  /** The same operator over other inputs of the same types. */
  protected abstract RelNode withInputs(List<RelNode> newInputs);

  /** What is random in this node's rows. By default, what is random in its first input's. */
  protected Randomness randomness() {
    return inputs.isEmpty() ? Randomness.NONE : Randomness.of(input());
  }

  /** What EXPLAIN shows after the node's name. */
  public abstract String details();

  /** The first input. */
  public RelNode input() {
    return inputs.get(0);
  }

  /** The names of some columns of the first input, for {@link #details}. */
  protected String inputNames(List<Integer> columns) {
    return columns.stream().map(Rels.names(input())::get).collect(joining(", "));
  }

  @Override
  public final RelNode copy(RelTraitSet traits, List<RelNode> newInputs) {
    return withInputs(newInputs);
  }

  @Override
  public final List<RelNode> getInputs() {
    return Collections.unmodifiableList(inputs);
  }

  @Override
  public final void replaceInput(int position, RelNode input) {
    inputs.set(position, input);
    recomputeDigest();
  }

  @Override
  public final RelWriter explainTerms(RelWriter writer) {
    inputs.forEach(input -> writer.input("input", input));
    // The id keeps Calcite from taking two nodes that print alike for the same one.
    return writer.item("details", details()).item("id", getId());
  }
}
