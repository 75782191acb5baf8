package org.ulamdb.vg.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * A family's parameters in coordinates that suit a search on one sample. Shapes come first, then
 * the scale, then the location, which is the order in which {@link ParameterPosterior} draws them.
 * Where the estimates have a closed form, they are the first guess.
 *
 * @param parameters from the axes' values to the family's first parameter set
 * @param logPrior what the axes' own priors leave out, as a function of the parameters
 * @param solved whether the first guess, moved to its edges, is the maximum for plain values
 */
record SearchSpace(
    List<SearchAxis> axes,
    UnaryOperator<double[]> parameters,
    ToDoubleFunction<double[]> logPrior,
    Smoothness smoothness,
    boolean solved) {
  /** What the log-likelihood is like, as a function of the coordinates. */
  enum Smoothness {
    SMOOTH,
    /** It has a corner wherever a parameter passes a value. */
    KINKED,
    /** A parameter is a whole number. */
    STEPPED
  }

  static SearchSpace of(UnaryOperator<double[]> parameters, SearchAxis... axes) {
    return new SearchSpace(List.of(axes), parameters, each -> 0, Smoothness.SMOOTH, false);
  }

  /** For a family whose parameters are the axes' values. */
  static SearchSpace of(SearchAxis... axes) {
    return of(values -> values, axes);
  }

  /**
   * For a family of a location and a scale. Under this prior its predictive intervals are exact.
   */
  static SearchSpace locationScale(double location, double scale) {
    return of(
        values -> new double[] {values[1], values[0]},
        SearchAxis.positive(scale),
        SearchAxis.real(location, scale));
  }

  SearchSpace with(Smoothness other) {
    return new SearchSpace(axes, parameters, logPrior, other, solved);
  }

  SearchSpace withPrior(ToDoubleFunction<double[]> other) {
    return new SearchSpace(axes, parameters, other, smoothness, solved);
  }

  SearchSpace inClosedForm() {
    return new SearchSpace(axes, parameters, logPrior, smoothness, true);
  }

  int dimension() {
    return axes.size();
  }

  double[] valuesAt(double[] point) {
    double[] values = new double[point.length];
    for (int i = 0; i < point.length; i++) {
      values[i] = axes.get(i).value().applyAsDouble(point[i]);
    }
    return values;
  }

  double[] parametersAt(double[] point) {
    return parameters.apply(valuesAt(point));
  }

  double logPriorAt(double[] point) {
    double sum = logPrior.applyAsDouble(parametersAt(point));
    for (int i = 0; i < point.length; i++) {
      sum += axes.get(i).logPrior().applyAsDouble(point[i]);
    }
    return sum;
  }

  double[] clamp(double[] point) {
    double[] inside = new double[point.length];
    Arrays.setAll(inside, i -> axes.get(i).clamp(point[i]));
    return inside;
  }
}
