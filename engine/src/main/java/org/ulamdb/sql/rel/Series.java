package org.ulamdb.sql.rel;

import java.util.List;
import java.util.Optional;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;

/**
 * Repeats each input row for the numbers from a start to a stop, both included, and appends the
 * number and its position.
 */
public final class Series extends UlamRel {
  private final List<Integer> arguments;

  /** Takes the input's BIGINT columns that hold the start, the stop and the step. */
  public Series(RelNode input, List<Integer> arguments) {
    super(
        List.of(input),
        List.of(
            new ColumnSchema("number", DataType.BIGINT),
            new ColumnSchema("$position", DataType.BIGINT)));
    this.arguments = List.copyOf(arguments);
  }

  public List<Integer> arguments() {
    return arguments;
  }

  /** The start, stop and step, if they are literals. Only then do the numbers come in order. */
  public Optional<List<RexNode>> literalArguments() {
    if (input() instanceof LogicalProject project
        && Rels.isUnit(project.getInput())
        && Rels.expressions(project).stream().allMatch(RexLiteral.class::isInstance)) {
      return Optional.of(arguments.stream().map(Rels.expressions(project)::get).toList());
    }
    return Optional.empty();
  }

  @Override
  protected RelNode withInputs(List<RelNode> newInputs) {
    return new Series(newInputs.get(0), arguments);
  }

  @Override
  public String details() {
    return inputNames(arguments);
  }
}
