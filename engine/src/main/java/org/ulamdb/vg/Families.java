package org.ulamdb.vg;

import static org.ulamdb.random.Elementary.log;
import static org.ulamdb.random.Elementary.log1p;
import static org.ulamdb.vg.Parameter.required;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ulamdb.bundle.Type;
import org.ulamdb.vg.distribution.Bernoulli;
import org.ulamdb.vg.distribution.Beta;
import org.ulamdb.vg.distribution.Binomial;
import org.ulamdb.vg.distribution.Constant;
import org.ulamdb.vg.distribution.DiscreteUniform;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.Exponential;
import org.ulamdb.vg.distribution.Gamma;
import org.ulamdb.vg.distribution.GeneralizedPareto;
import org.ulamdb.vg.distribution.Geometric;
import org.ulamdb.vg.distribution.Gumbel;
import org.ulamdb.vg.distribution.InverseGamma;
import org.ulamdb.vg.distribution.LogNormal;
import org.ulamdb.vg.distribution.NegativeBinomial;
import org.ulamdb.vg.distribution.Normal;
import org.ulamdb.vg.distribution.Poisson;
import org.ulamdb.vg.distribution.Rounded;
import org.ulamdb.vg.distribution.Scaled;
import org.ulamdb.vg.distribution.StudentT;
import org.ulamdb.vg.distribution.Triangular;
import org.ulamdb.vg.distribution.Uniform;
import org.ulamdb.vg.distribution.Weibull;

/** The one-value families, and how each set of parameters maps to a distribution. */
final class Families {
  /** The 95th percentile of the standard normal distribution. */
  private static final double Z95 = 1.6448536269514722;

  private static final Parameter SHAPE = required("shape", Range.SHAPE);
  private static final Parameter SCALE = required("scale", Range.NOT_NEGATIVE);
  private static final Parameter RATE = required("rate", Range.POSITIVE);
  private static final Parameter SD = required("sd", Range.NOT_NEGATIVE);
  private static final Parameter VARIANCE = required("variance", Range.NOT_NEGATIVE);
  private static final Parameter MEAN = required("mean", Range.ANY);
  private static final Parameter MEAN_FROM_ZERO = required("mean", Range.NOT_NEGATIVE);
  private static final Parameter MEAN_COUNT = required("mean", Range.MEAN_COUNT);
  private static final Parameter LOW = required("low", Range.ANY);
  private static final Parameter MODE = required("mode", Range.ANY);
  private static final Parameter HIGH = required("high", Range.ANY);
  private static final Parameter CHANCE = required("p", Range.PROBABILITY);
  private static final Parameter POSITIVE_CHANCE = required("p", Range.POSITIVE_PROBABILITY);
  private static final Parameter SHIFT = new Parameter("shift", Range.ANY, 0);
  private static final Parameter LOCATION = new Parameter("location", Range.ANY, 0);

  private Families() {}

  static List<Family> all() {
    return Stream.of(List.of(normal(), logNormal(), gamma()), bounded(), scaled(), counts())
        .flatMap(List::stream)
        .toList();
  }

  private static Family normal() {
    return continuous(
        "Normal",
        Form.of(given -> Scaled.of(Normal.STANDARD, given.get(0), given.get(1)), MEAN, SD)
            .withKernel(VaryingKernel.NORMAL),
        Form.of(
            given -> Scaled.of(Normal.STANDARD, given.get(0), Math.sqrt(given.get(1))),
            MEAN,
            VARIANCE),
        Form.of(
            Families::normalOfPercentiles, required("p05", Range.ANY), required("p95", Range.ANY)));
  }

  private static Distribution normalOfPercentiles(Arguments given) {
    given.requireOrder(0, 1);
    double half = (given.get(1) - given.get(0)) / 2;
    return Scaled.of(Normal.STANDARD, given.get(0) + half, half / Z95);
  }

  private static Family logNormal() {
    return continuous(
        "LogNormal",
        Form.of(
                given -> LogNormal.of(given.get(0), given.get(1)),
                required("meanlog", Range.ANY),
                required("sdlog", Range.NOT_NEGATIVE))
            .withKernel(VaryingKernel.LOG_NORMAL),
        Form.of(Families::logNormalOfMoments, MEAN_FROM_ZERO, SD),
        Form.of(
            Families::logNormalOfPercentiles,
            required("p05", Range.POSITIVE),
            required("p95", Range.POSITIVE)));
  }

  private static Distribution logNormalOfMoments(Arguments given) {
    double variation = variation(given, given.get(1));
    double variance = log1p(variation * variation);
    return variance == 0
        ? Constant.of(given.get(0))
        : LogNormal.of(log(given.get(0)) - variance / 2, Math.sqrt(variance));
  }

  private static Distribution logNormalOfPercentiles(Arguments given) {
    given.requireOrder(0, 1);
    double low = log(given.get(0));
    double half = (log(given.get(1)) - low) / 2;
    return half <= 0 ? Constant.of(given.get(0)) : LogNormal.of(low + half, half / Z95);
  }

  private static Family gamma() {
    return continuous(
        "Gamma",
        Form.of(
                given -> Scaled.of(new Gamma(given.get(0)), given.get(2), given.get(1)),
                SHAPE,
                SCALE,
                SHIFT)
            .withKernel(VaryingKernel.GAMMA),
        Form.of(
            given -> Scaled.of(new Gamma(given.get(0)), given.get(2), 1 / given.get(1)),
            SHAPE,
            RATE,
            SHIFT),
        Form.of(given -> gammaOfMoments(given, given.get(1)), MEAN_FROM_ZERO, SD));
  }

  private static Distribution gammaOfMoments(Arguments given, double sd) {
    double variation = variation(given, sd);
    // A spread this small is lost in the rounding of the mean.
    return variation < 1e-20
        ? Constant.of(given.get(0))
        : Scaled.of(new Gamma(1 / (variation * variation)), 0, sd * variation);
  }

  /** The coefficient of variation of a positive variable whose mean is the first parameter. */
  private static double variation(Arguments given, double sd) {
    double mean = given.get(0);
    if (sd > 1e50 * mean) {
      String least = mean == 0 ? "more than zero" : "at least 1e-50 times the spread";
      throw given.refusal(0, least + " unless the spread is zero");
    }
    return sd == 0 ? 0 : sd / mean;
  }

  private static List<Family> bounded() {
    return List.of(
        continuous(
            "Uniform",
            Form.of(ordered(2, given -> Uniform.of(given.get(0), given.get(1))), LOW, HIGH)),
        continuous(
            "Triangular",
            Form.of(
                ordered(3, given -> Triangular.of(given.get(0), given.get(1), given.get(2))),
                LOW,
                MODE,
                HIGH)),
        continuous(
            "PERT",
            Form.of(
                ordered(3, given -> Beta.pert(given.get(0), given.get(1), given.get(2))),
                LOW,
                MODE,
                HIGH)),
        continuous(
            "Beta",
            Form.of(
                given -> new Beta(given.get(0), given.get(1)),
                required("alpha", Range.SHAPE),
                required("beta", Range.SHAPE))));
  }

  /** Requires the first parameters to be in increasing order. */
  private static Function<Arguments, Distribution> ordered(
      int count, Function<Arguments, Distribution> factory) {
    return given -> {
      given.requireOrder(0, count - 1);
      for (int i = 1; i < count; i++) {
        given.requireOrder(i - 1, i);
      }
      return factory.apply(given);
    };
  }

  private static List<Family> scaled() {
    return List.of(
        continuous(
            "Exponential",
            Form.of(given -> Scaled.of(Exponential.STANDARD, 0, 1 / given.get(0)), RATE),
            Form.of(given -> Scaled.of(Exponential.STANDARD, 0, given.get(0)), MEAN_FROM_ZERO)),
        continuous(
            "StudentT",
            Form.of(
                given -> Scaled.of(new StudentT(given.get(0)), given.get(1), given.get(2)),
                required("df", Range.SHAPE),
                LOCATION,
                new Parameter("scale", Range.NOT_NEGATIVE, 1))),
        continuous(
            "InverseGamma",
            Form.of(
                given -> Scaled.of(new InverseGamma(given.get(0)), 0, given.get(1)), SHAPE, SCALE)),
        continuous(
            "Weibull",
            Form.of(given -> Scaled.of(new Weibull(given.get(0)), 0, given.get(1)), SHAPE, SCALE)),
        continuous(
            "Gumbel",
            Form.of(
                given -> Scaled.of(Gumbel.STANDARD, given.get(0), given.get(1)),
                required("location", Range.ANY),
                SCALE)),
        continuous("Pareto", Form.of(Families::pareto, SHAPE, SCALE)),
        continuous(
            "GeneralizedPareto",
            Form.of(
                given -> Scaled.of(GeneralizedPareto.of(given.get(0)), given.get(2), given.get(1)),
                required("shape", Range.ANY),
                SCALE,
                LOCATION)));
  }

  private static Distribution pareto(Arguments given) {
    double shape = given.get(0);
    double scale = given.get(1);
    return Scaled.of(GeneralizedPareto.of(1 / shape), scale, scale / shape);
  }

  private static List<Family> counts() {
    Form bernoulli = Form.of(given -> new Bernoulli(given.get(0)), CHANCE);
    return List.of(
        new Family(
            "Bernoulli", Type.INTEGER, List.of(bernoulli.withKernel(VaryingKernel.BERNOULLI))),
        count(
            "Binomial",
            Form.of(
                given -> Binomial.of(given.get(0), given.get(1)),
                required("n", Range.COUNT),
                CHANCE)),
        count("Poisson", Form.of(given -> Poisson.of(given.get(0)), MEAN_COUNT)),
        count(
            "DiscreteUniform",
            Form.of(
                ordered(2, given -> new DiscreteUniform(given.get(0), given.get(1))),
                required("low", Range.INTEGER),
                required("high", Range.INTEGER))),
        count(
            "NegativeBinomial",
            Form.of(
                given -> NegativeBinomial.of(given.get(0), given.get(1)),
                required("size", Range.SHAPE),
                POSITIVE_CHANCE)),
        count("Geometric", Form.of(given -> Geometric.of(given.get(0)), POSITIVE_CHANCE)),
        count(
            "DiscGamma",
            Form.of(given -> Rounded.of(gammaOfMoments(given, given.get(1))), MEAN_COUNT, SD),
            Form.of(
                given -> Rounded.of(gammaOfMoments(given, Math.sqrt(given.get(1)))),
                MEAN_COUNT,
                VARIANCE)));
  }

  private static Family continuous(String name, Form... forms) {
    return new Family(name, Type.DOUBLE, List.of(forms));
  }

  private static Family count(String name, Form... forms) {
    return new Family(name, Type.BIGINT, List.of(forms));
  }
}
