package org.ulamdb.plan;

import java.util.List;
import java.util.function.Function;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.ScalarArgument;
import org.ulamdb.function.ScalarCall;
import org.ulamdb.function.ScalarFunction;
import org.ulamdb.function.ScalarKernel;

/**
 * A function that exists only in the program of one process.
 *
 * @param name tells it from the program's others
 * @param kernels makes one thread's kernel, for the types of the arguments
 */
record ProgramFunction(
    String name, DataType result, boolean canFail, Function<List<DataType>, ScalarKernel> kernels)
    implements ScalarFunction {
  @Override
  public String usage() {
    return name;
  }

  @Override
  public ScalarCall bind(List<ScalarArgument> arguments) {
    List<DataType> types = arguments.stream().map(ScalarArgument::type).toList();
    return new ScalarCall(
        types,
        result,
        canFail,
        operands -> {
          throw new IllegalStateException("A process never runs in the store.");
        },
        () -> kernels.apply(types));
  }
}
