package org.ulamdb.vg.likelihood;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.TailSide;

/** Measures of how well distributions fit one sample. One thread uses those of a sample. */
public final class GoodnessOfFit {
  /** Where a density is under e to this power, it is as good as the probability of a unit. */
  private static final double LOG_THIN = -9;

  private final Observations data;
  private final WeightedValues exact;
  private final double[] terms;

  public GoodnessOfFit(Observations data) {
    this.data = data;
    exact = data.exact;
    terms = data.scratch;
  }

  /**
   * The log-likelihood.
   *
   * @param rounded whether to score a continuous distribution by the chance that it rounds to each
   *     value. Only that compares with the chances of a discrete one.
   */
  double logLikelihood(Distribution fitted, boolean rounded) {
    if (!rounded || fitted.isDiscrete()) {
      return sum(exact, fitted::logDensity)
          + sum(data.censored, x -> LogLikelihood.logAtLeast(fitted, x));
    }
    DoubleUnaryOperator logChance =
        x -> {
          double logDensity = fitted.logDensity(x);
          return logDensity < LOG_THIN ? logDensity : fitted.logMass(x - 0.5, x + 0.5);
        };
    return sum(exact, logChance) + sum(data.censored, x -> fitted.logTail(x - 0.5, TailSide.UPPER));
  }

  private double sum(WeightedValues sample, DoubleUnaryOperator term) {
    SortedEvaluation.apply(term, sample.values(), terms);
    double sum = 0;
    for (int i = 0; i < sample.size(); i++) {
      sum += sample.weights()[i] * terms[i];
    }
    return sum;
  }

  /** The largest gap between the fitted cdf and the sample's, which is Kaplan and Meier's. */
  public double kolmogorovSmirnov(FamilyFit fit) {
    Distribution fitted = fit.distribution();
    double[] values = exact.values();
    SortedEvaluation.apply(fitted::cdf, values, terms);
    double[] justBelow = terms;
    if (fitted.isDiscrete()) {
      justBelow = new double[values.length];
      SortedEvaluation.apply(x -> fitted.cdf(x - 1), values, justBelow);
    }
    KaplanMeier estimate = new KaplanMeier(fitted.isDiscrete());
    double largest = 0;
    double before = 0;
    for (int i = 0; i < values.length; i++) {
      double cdf = estimate.next();
      double gap = Math.max(Math.abs(before - justBelow[i]), Math.abs(cdf - terms[i]));
      if (!(gap <= largest)) {
        largest = gap;
      }
      before = cdf;
    }
    return largest;
  }

  /** The sample's own quantiles at ascending levels; NaN at those that censoring hides. */
  public double[] sampleQuantiles(double[] levels, FamilyFit fit) {
    KaplanMeier estimate = new KaplanMeier(fit.distribution().isDiscrete());
    double[] cdf = DoubleStream.generate(estimate::next).limit(exact.size()).toArray();
    double[] quantiles = new double[levels.length];
    for (int level = 0, i = 0; level < levels.length; level++) {
      while (i < cdf.length && cdf[i] < levels[level]) {
        i++;
      }
      quantiles[level] = i < cdf.length ? exact.values()[i] : Double.NaN;
    }
    return quantiles;
  }

  /** Kaplan and Meier's estimate of the cdf, at one distinct value after another. */
  private final class KaplanMeier {
    /** A count that is censored at x may be x itself, so it is known to outlast only x − 1. */
    private final double shift;

    private double atRisk = data.size();

    /** The probability that each value at risk carries. */
    private double share = 1.0 / data.size();

    private int passed;
    private int lost;

    KaplanMeier(boolean counts) {
      shift = counts ? 1 : 0;
    }

    double next() {
      WeightedValues censored = data.censored;
      while (lost < censored.size() && censored.values()[lost] - shift < exact.values()[passed]) {
        double left = atRisk - censored.weights()[lost++];
        share *= atRisk / left;
        atRisk = left;
      }
      atRisk -= exact.weights()[passed++];
      return 1 - share * atRisk;
    }
  }

  /** Anderson and Darling's A², or NaN for counts and censored values, where it is not defined. */
  public double andersonDarling(FamilyFit fit) {
    Distribution fitted = fit.distribution();
    if (fitted.isDiscrete() || data.isCensored()) {
      return Double.NaN;
    }
    double count = data.size();
    double each = 1 / count;
    double sum = 0;
    for (TailSide side : TailSide.values()) {
      SortedEvaluation.apply(x -> fitted.logTail(x, side), exact.values(), terms);
      double below = 0;
      for (int i = 0; i < exact.size(); i++) {
        double ties = exact.weights()[i];
        double share = (below + ties / 2) * each;
        sum += 2 * ties * (side == TailSide.LOWER ? share : 1 - share) * terms[i];
        below += ties;
      }
    }
    return -count - sum;
  }
}
