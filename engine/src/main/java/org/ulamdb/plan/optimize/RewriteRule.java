package org.ulamdb.plan.optimize;

import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.plan.RelRule;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.tools.RelBuilderFactory;
import org.jspecify.annotations.Nullable;

/** A Calcite rule that matches one class of node, whatever its inputs. */
abstract class RewriteRule<T extends RelNode> extends RelRule<RewriteRule.Matching> {
  private final Class<T> matched;

  RewriteRule(Class<T> matched, String name) {
    super(new Matching(name, operands -> operands.operand(matched).anyInputs()));
    this.matched = matched;
  }

  /** What replaces a node, or the node itself. It has the same columns. */
  abstract RelNode rewrite(T node);

  @Override
  public final void onMatch(RelOptRuleCall call) {
    T node = matched.cast(call.rel(0));
    RelNode rewritten = rewrite(node);
    if (!rewritten.equals(node)) {
      call.transformTo(rewritten);
    }
  }

  /** The configuration that Calcite asks for. These rules cannot be configured any further. */
  record Matching(String description, OperandTransform operandSupplier) implements RelRule.Config {
    @Override
    public RelOptRule toRule() {
      throw new UnsupportedOperationException();
    }

    @Override
    public RelRule.Config withRelBuilderFactory(RelBuilderFactory factory) {
      return this;
    }

    @Override
    public RelRule.Config withDescription(@Nullable String newDescription) {
      return new Matching(String.valueOf(newDescription), operandSupplier);
    }

    @Override
    public RelRule.Config withOperandSupplier(OperandTransform transform) {
      return new Matching(description, transform);
    }
  }
}
