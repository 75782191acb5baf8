package org.ulamdb.sql.build;

import java.util.List;
import java.util.function.Function;
import org.antlr.v4.runtime.ParserRuleContext;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.sql.syntax.SqlNodes;

/**
 * Evaluates ordinary expressions whose values a plan depends on, such as options. One that does not
 * fold to a literal, such as a subquery, is run in the store.
 */
public final class ConstantEvaluator {
  private final Function<RelNode, @Nullable Object> store;
  private boolean hasUsedStore;

  /** A value, boxed as {@code BoxedValues} describes. */
  public record TypedValue(DataType type, @Nullable Object value) {}

  /** For a cluster's task, which is never sent a query that needs the store for a constant. */
  static ConstantEvaluator withoutStore() {
    return new ConstantEvaluator(
        row -> {
          throw UlamException.unsupported("This value cannot be computed here. Write it out.");
        });
  }

  /** Takes the way to run a logical plan of one row and one column. */
  public ConstantEvaluator(Function<RelNode, @Nullable Object> store) {
    this.store = store;
  }

  /** The value of an expression, which may read the WITH items in reach. */
  public TypedValue evaluate(BuildContext outside, ParserRuleContext expression) {
    BuildContext context = outside.detached();
    SqlNode value = new ExpressionBuilder(context).visit(expression);
    RelNode row = context.translation().plan(SqlNodes.row(context.at(expression), List.of(value)));
    if (row instanceof LogicalProject
        && Rels.expressions(row).get(0) instanceof RexLiteral literal) {
      return new TypedValue(Rex.type(literal), Rex.value(literal));
    }
    if (Randomness.of(row).isRandom()) {
      throw Positions.invalid(
          context.at(expression),
          "This value must be the same in every world, but it is random. Use an estimate of it.");
    }
    return new TypedValue(
        Rels.types(row).get(0), Positions.at(context.at(expression), () -> firstValue(row)));
  }

  /** The value in the first row of an ordinary query with one column; null if it has no row. */
  public @Nullable Object firstValue(RelNode query) {
    Object value = store.apply(query);
    hasUsedStore = true;
    return value;
  }

  /** The value of an expression outside any query. */
  public TypedValue evaluate(QueryCompiler compiler, ParserRuleContext expression) {
    return evaluate(new CompilationUnit(compiler, expression, "").context(), expression);
  }

  /** Whether some plan rests on a value that another process could not work out from its text. */
  boolean hasUsedStore() {
    return hasUsedStore;
  }
}
