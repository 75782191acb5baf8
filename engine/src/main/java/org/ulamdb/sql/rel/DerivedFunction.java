package org.ulamdb.sql.rel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.function.CallArguments;
import org.ulamdb.function.ScalarArgument;
import org.ulamdb.function.ScalarCall;
import org.ulamdb.function.ScalarFunction;

/**
 * A function that is written in terms of others, once its operands' types are known. So it needs no
 * kernel, and means the same in the store and on random values.
 *
 * @param definition gives the expression for some operands
 */
public record DerivedFunction(
    String name, String usage, int least, int most, Function<List<RexNode>, RexNode> definition)
    implements ScalarFunction {
  /** One of the compiler's own, whose operands it has counted. */
  public static DerivedFunction of(String name, Function<List<RexNode>, RexNode> definition) {
    return new DerivedFunction(name, name, 0, Integer.MAX_VALUE, definition);
  }

  RexNode expand(List<RexNode> operands) {
    new CallArguments(this, Rex.arguments(operands)).requireCount(least, most);
    return definition.apply(operands);
  }

  /** The call tells only the type of the result, since the function never appears in a plan. */
  @Override
  public ScalarCall bind(List<ScalarArgument> arguments) {
    List<RexNode> standIns = new ArrayList<>();
    for (ScalarArgument argument : arguments) {
      standIns.add(
          argument.literal() != null
              ? Rex.literal(argument.type(), argument.literal())
              : new RexInputRef(standIns.size(), RelTypes.of(argument.type())));
    }
    return new CallArguments(this, arguments).alwaysNull(Rex.type(expand(standIns)));
  }
}
