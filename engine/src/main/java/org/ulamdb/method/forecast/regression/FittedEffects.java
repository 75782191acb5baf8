package org.ulamdb.method.forecast.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ulamdb.method.forecast.model.PathRandom;
import org.ulamdb.method.forecast.model.PredictiveDistribution;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.model.SeriesModel;
import org.ulamdb.method.forecast.model.SimulatedIntervals;
import org.ulamdb.method.forecast.model.WrappingModel;
import org.ulamdb.random.ReproducibleMath;

/** The estimated effects of a series' covariates, which are taken out of it and put back. */
public final class FittedEffects {
  /** A factor of the form RATIO is never smaller, as values are divided by it. */
  private static final double LEAST_RATIO = 0.1;

  /** How the sum of the effects changes the level. */
  enum Form {
    ADDITIVE,
    /** Its exponential is a factor. */
    LOGARITHMIC,
    /** It is estimated as a sum, but applied as a factor on the mean. */
    RATIO
  }

  /**
   * What one period does to the level: {@code shift + factor × level}.
   *
   * @param stderr of the shift or, if that is not used, relative to the factor
   */
  private record PeriodEffect(double shift, double factor, double stderr) {}

  /** A term whose effect is measured from some value: a number's mean, or an event's absence. */
  private record Centred(RegressionTerm term, double centre, double coefficient) {}

  private final Form form;
  private final List<Centred> terms;
  private final double[][] covariance;
  private final double base;
  private final List<RegressionTerm> closures;
  private final List<RegressionTerm> unknown;
  private final IntFunction<PeriodFacts> facts;
  private final Map<Integer, PeriodEffect> ahead = new ConcurrentHashMap<>();

  private FittedEffects(
      Form form,
      List<Centred> terms,
      double[][] covariance,
      double base,
      List<RegressionTerm> closures,
      List<RegressionTerm> unknown,
      IntFunction<PeriodFacts> facts) {
    this.form = form;
    this.terms = terms;
    this.covariance = covariance;
    this.base = base;
    this.closures = closures;
    this.unknown = unknown;
    this.facts = facts;
  }

  static FittedEffects none(IntFunction<PeriodFacts> facts) {
    return new FittedEffects(
        Form.ADDITIVE, List.of(), new double[0][], 0, List.of(), List.of(), facts);
  }

  static FittedEffects of(
      Form form,
      TermSelection selection,
      double mean,
      List<RegressionTerm> closures,
      List<RegressionTerm> tried,
      IntFunction<PeriodFacts> facts) {
    double[] coefficients = selection.coefficients();
    List<Centred> terms = new ArrayList<>();
    double meanEffect = 0;
    for (TermSelection.Column column : selection.chosen()) {
      double usual = SeriesMath.mean(column.values());
      double centre = column.term().kind().isEvent() ? 0 : usual;
      meanEffect += coefficients[terms.size()] * (usual - centre);
      terms.add(new Centred(column.term(), centre, coefficients[terms.size()]));
    }
    List<RegressionTerm> unknown =
        tried.stream()
            .filter(term -> term.kind().isGiven() && !closures.contains(term))
            .filter(term -> terms.stream().noneMatch(each -> each.term.equals(term)))
            .toList();
    double base =
        form == Form.LOGARITHMIC
            ? mean / ReproducibleMath.exp(meanEffect)
            : Math.max(LEAST_RATIO * mean, mean - meanEffect);
    return new FittedEffects(form, terms, selection.covariance(), base, closures, unknown, facts);
  }

  public boolean isEmpty() {
    return terms.isEmpty() && closures.isEmpty();
  }

  public int parameters() {
    return terms.size();
  }

  private PeriodEffect effect(int index, boolean withError) {
    PeriodFacts period = facts.apply(index);
    if (EffectRegression.isAny(closures, period)) {
      return new PeriodEffect(0, 0, 0);
    }
    double[] distances = new double[terms.size()];
    double sum = 0;
    for (int i = 0; i < distances.length; i++) {
      distances[i] = terms.get(i).term.at(period) - terms.get(i).centre;
      sum += terms.get(i).coefficient * distances[i];
    }
    double variance = 0;
    for (int i = 0; withError && i < distances.length; i++) {
      variance += distances[i] * SeriesMath.dot(covariance[i], distances);
    }
    double stderr = Math.sqrt(Math.max(0, variance));
    double ratio = Math.max(LEAST_RATIO, 1 + sum / base);
    return switch (form) {
      case ADDITIVE -> new PeriodEffect(sum, 1, stderr);
      case LOGARITHMIC -> new PeriodEffect(0, ReproducibleMath.exp(sum), stderr);
      case RATIO -> new PeriodEffect(0, ratio, Math.min(0.5, stderr / base / ratio));
    };
  }

  private PeriodEffect ahead(int index) {
    PeriodEffect known = ahead.get(index);
    return known != null ? known : ahead.computeIfAbsent(index, each -> effect(each, true));
  }

  /** The values without the effects. Those of closures are missing, but never the first. */
  public double[] removeFrom(double[] values) {
    double[] adjusted = values.clone();
    for (int t = 0; t < values.length; t++) {
      if (!Double.isNaN(values[t])) {
        PeriodEffect effect = effect(t, false);
        adjusted[t] = effect.factor == 0 ? Double.NaN : (values[t] - effect.shift) / effect.factor;
      }
    }
    adjusted[0] =
        Arrays.stream(adjusted).filter(value -> !Double.isNaN(value)).findFirst().orElse(0);
    return adjusted;
  }

  /** About how much the effects add in a period, at the series' usual level. */
  public double contribution(int index) {
    PeriodEffect effect = effect(index, false);
    return effect.shift + (effect.factor - 1) * base;
  }

  /** The effects, for values that were divided by a unit. */
  public List<EffectEstimate> estimates(double unit) {
    List<EffectEstimate> estimates = new ArrayList<>();
    for (int i = 0; i < terms.size(); i++) {
      String name = terms.get(i).term.name();
      double size = terms.get(i).coefficient;
      double stderr = Math.sqrt(covariance[i][i]);
      double growth = ReproducibleMath.exp(size);
      estimates.add(
          switch (form) {
            case ADDITIVE -> new EffectEstimate(name, size * unit, stderr * unit, false);
            case LOGARITHMIC -> new EffectEstimate(name, growth - 1, growth * stderr, true);
            case RATIO -> new EffectEstimate(name, size / base, stderr / base, true);
          });
    }
    closures.forEach(term -> estimates.add(new EffectEstimate(term.name(), -1, 0, true)));
    return estimates;
  }

  /**
   * The regressors whose effect the history cannot tell, though they change in the periods ahead.
   */
  public List<String> unknownAhead(int last, int periods) {
    return unknown.stream()
        .filter(
            term -> {
              double now = term.at(facts.apply(last));
              return IntStream.rangeClosed(last + 1, last + periods)
                  .anyMatch(t -> term.at(facts.apply(t)) != now);
            })
        .map(RegressionTerm::name)
        .toList();
  }

  /** The model of the whole, from that of an adjusted series of the given length. */
  public SeriesModel restore(SeriesModel adjusted, int length) {
    return isEmpty() ? adjusted : new WithEffects(adjusted, this, length, adjusted.start().length);
  }

  /** A path keeps its number of steps at the offset, and then its error in the effects. */
  private record WithEffects(SeriesModel model, FittedEffects effects, int length, int offset)
      implements WrappingModel {
    @Override
    public String name() {
      return model.name() + (effects.form == Form.ADDITIVE ? " + " : " * ") + "effects";
    }

    @Override
    public double[] start() {
      return Arrays.copyOf(model.start(), offset + 2);
    }

    @Override
    public double step(double[] state, PathRandom random) {
      if (state[offset] == 0) {
        state[offset + 1] = random.own().normal(0, 1);
      }
      PeriodEffect effect = effects.ahead(length + (int) state[offset]++);
      double value = effect.shift + effect.factor * model.step(state, random);
      return value + state[offset + 1] * error(effect, value);
    }

    private double error(PeriodEffect effect, double value) {
      return effect.stderr * (effects.form == Form.ADDITIVE ? 1 : Math.abs(value));
    }

    @Override
    public Supplier<PredictiveDistribution> marginals(SimulatedIntervals simulation) {
      Supplier<PredictiveDistribution> adjusted = model.marginals(simulation);
      PrimitiveIterator.OfInt periods = IntStream.iterate(length, t -> t + 1).iterator();
      return () -> {
        PeriodEffect effect = effects.ahead(periods.nextInt());
        PredictiveDistribution whole = adjusted.get().transformed(effect.shift, effect.factor);
        return effect.stderr == 0 ? whole : whole.plusError(error(effect, whole.point()));
      };
    }
  }
}
