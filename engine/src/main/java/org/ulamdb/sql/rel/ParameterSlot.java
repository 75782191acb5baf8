package org.ulamdb.sql.rel;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.ScalarArgument;
import org.ulamdb.function.ScalarCall;
import org.ulamdb.function.ScalarFunction;
import org.ulamdb.function.SqlLiterals;
import org.ulamdb.store.StoreParameter;

/**
 * The place of a parameter in a plan that is run many times. To the plan it is a function without
 * arguments, which gives the value of the present run.
 */
public final class ParameterSlot implements ScalarFunction {
  private final String name;
  private final DataType type;
  private volatile @Nullable Object value;

  /** Takes its name in EXPLAIN. */
  public ParameterSlot(String name, DataType type) {
    this.name = name;
    this.type = type;
  }

  /** Whether a node's own expressions hold a slot. */
  public static boolean isReadBy(RelNode node) {
    return Rels.calls(node).stream()
        .flatMap(each -> Rex.operators(each, ScalarOperator.class))
        .anyMatch(call -> call.slot().isPresent());
  }

  /** Takes a value of its type, boxed as {@link BoxedValues} describes. */
  public void set(@Nullable Object next) {
    value = next;
  }

  public StoreParameter current() {
    return new StoreParameter(type, value);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String usage() {
    return "?";
  }

  @Override
  public ScalarCall bind(List<ScalarArgument> arguments) {
    return new ScalarCall(
        List.of(),
        type,
        false,
        none -> SqlLiterals.sql(type, value),
        () -> (none, count, result) -> BoxedValues.set(result.resetConstant(), 0, value));
  }
}
