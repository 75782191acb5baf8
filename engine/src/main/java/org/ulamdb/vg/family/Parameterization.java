package org.ulamdb.vg.family;

import static org.ulamdb.vg.NumericParameter.SCALE;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ulamdb.vg.NumericArguments;
import org.ulamdb.vg.NumericParameter;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.LocationScaleDistribution;

/**
 * One parameterization of a family: a list of parameters, and the distribution that they describe.
 *
 * @param sampler a faster way to the same draws when the arguments differ between worlds
 * @param likelihood a faster way to the log density of one value in that case, if there is one
 */
public record Parameterization(
    List<NumericParameter> parameters,
    Function<NumericArguments, Distribution> factory,
    VaryingParameterSampler sampler,
    LikelihoodKernel.@Nullable Formula likelihood) {
  public static Parameterization of(
      Function<NumericArguments, Distribution> factory,
      VaryingParameterSampler sampler,
      NumericParameter... parameters) {
    return new Parameterization(List.of(parameters), factory, sampler, null);
  }

  Parameterization with(LikelihoodKernel.Formula formula) {
    return new Parameterization(parameters, factory, sampler, formula);
  }

  /** A location and a scale, applied to a standard distribution. */
  static Parameterization locationScale(Distribution standard, NumericParameter location) {
    return of(
        given -> LocationScaleDistribution.of(standard, given.get(0), given.get(1)),
        VaryingParameterSampler.locationScale(standard),
        location,
        SCALE);
  }

  /**
   * The same form, which refuses arguments that are not in increasing order. Its sampler must leave
   * them undecided.
   */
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
        sampler,
        likelihood);
  }

  List<String> names() {
    return parameters.stream().map(NumericParameter::name).toList();
  }
}
