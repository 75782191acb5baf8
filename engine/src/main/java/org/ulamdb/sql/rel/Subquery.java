package org.ulamdb.sql.rel;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;

/**
 * A query inside an expression. The operands are the value sought, for IN, and then the outer
 * columns that the query's parameters stand for. So whatever moves the expression moves its
 * correlation with it.
 */
public final class Subquery extends PlainOperator {
  /** What the expression asks of the query. */
  public enum Use {
    SCALAR,
    EXISTS,
    IN
  }

  private final Use use;
  private final RelNode query;
  private final List<OuterParameter> parameters;

  public Subquery(Use use, RelNode query, List<OuterParameter> parameters) {
    super(use.name(), SqlKind.OTHER_FUNCTION);
    this.use = use;
    this.query = query;
    this.parameters = List.copyOf(parameters);
  }

  public Use use() {
    return use;
  }

  public RelNode query() {
    return query;
  }

  public List<OuterParameter> parameters() {
    return parameters;
  }

  public RexNode call(List<RexNode> operands) {
    return Rex.make(
        use == Use.SCALAR ? Rels.types(query).get(0) : DataType.BOOLEAN, this, operands);
  }

  /** The operands that stand for the parameters, out of all the operands of a call. */
  public <T> List<T> parameterValues(List<T> operands) {
    return operands.subList(use == Use.IN ? 1 : 0, operands.size());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }
}
