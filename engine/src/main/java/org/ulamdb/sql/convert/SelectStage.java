package org.ulamdb.sql.convert;

import java.util.List;
import java.util.Optional;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;

/**
 * The step of a SELECT, between its grouping and its windows, that computes its functions across
 * worlds. The rows are random before it and ordinary after it.
 */
public interface SelectStage {
  /** Makes the stage for a SELECT that calls such functions. */
  @FunctionalInterface
  interface Factory {
    /** Takes whether the same rows exist in all worlds before they are grouped. */
    SelectStage over(QueryConverter queries, SelectScope rows, boolean certain);
  }

  /**
   * Applies the parts of a HAVING that are about one world's aggregates, and returns the others.
   */
  List<SqlNode> filterEachWorld(List<SqlNode> conditions);

  /** The scope in which some expressions over the rows have their ordinary values. */
  SelectScope compute(List<SqlNode> later);

  /** The result's column for an expression, if the stage has computed it or passed it on. */
  Optional<Integer> columnOf(SqlNode node);

  /** The result's column for a column of the rows, if it has been passed on. */
  Optional<Integer> resolve(SqlIdentifier column);
}
