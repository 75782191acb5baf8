package org.ulamdb.vg.family;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ulamdb.vg.NumericArguments;
import org.ulamdb.vg.NumericParameter;
import org.ulamdb.vg.distribution.Distribution;

/**
 * One parameterization of a family: a list of parameters, and the distribution that they describe.
 *
 * @param kernel a faster way to the same draws when the arguments differ between worlds, if any
 */
public record Parameterization(
    List<NumericParameter> parameters,
    Function<NumericArguments, Distribution> factory,
    @Nullable VaryingParameterSampler kernel) {

  public static Parameterization of(
      Function<NumericArguments, Distribution> factory, NumericParameter... parameters) {
    return new Parameterization(List.of(parameters), factory, null);
  }

  /** The same form, which refuses arguments that are not in increasing order. */
  public Parameterization ordered() {
    int last = parameters.size() - 1;
    return new Parameterization(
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

  public Parameterization withKernel(VaryingParameterSampler faster) {
    return new Parameterization(parameters, factory, faster);
  }

  List<String> names() {
    return parameters.stream().map(NumericParameter::name).toList();
  }
}
