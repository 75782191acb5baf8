package org.ulamdb.vg;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ulamdb.vg.distribution.Distribution;

/**
 * One parameterization of a family: a list of parameters, and the distribution that they describe.
 *
 * @param kernel a faster way to the same draws when the arguments differ between worlds, if any
 */
public record Form(
    List<Parameter> parameters,
    Function<Arguments, Distribution> factory,
    @Nullable VaryingKernel kernel) {

  public static Form of(Function<Arguments, Distribution> factory, Parameter... parameters) {
    return new Form(List.of(parameters), factory, null);
  }

  /** The same form, which refuses arguments that are not in increasing order. */
  public Form ordered() {
    int last = parameters.size() - 1;
    return new Form(
        parameters,
        given -> {
          given.requireOrder(0, last);
          for (int i = 0; i < last; i++) {
            given.requireOrder(i, i + 1);
          }
          return factory.apply(given);
        },
        kernel);
  }

  public Form withKernel(VaryingKernel faster) {
    return new Form(parameters, factory, faster);
  }

  List<String> names() {
    return parameters.stream().map(Parameter::name).toList();
  }
}
