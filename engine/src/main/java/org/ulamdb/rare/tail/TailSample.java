package org.ulamdb.rare.tail;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.ulamdb.estimate.Diagnostic;
import org.ulamdb.estimate.statistics.ClampedMean;
import org.ulamdb.estimate.statistics.ConfidenceLevel;
import org.ulamdb.estimate.statistics.MeanEstimate;
import org.ulamdb.estimate.statistics.MeasureSample;
import org.ulamdb.estimate.statistics.SampleFamilies;
import org.ulamdb.estimate.statistics.SystematicResampling;
import org.ulamdb.estimate.statistics.WeightedSample;
import org.ulamdb.estimate.statistics.WorldSampleDesign;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamKeys;

/**
 * A weighted sample of worlds from a tail and a little below it, pooled over all runs.
 *
 * <p>Worlds with one root are a family, and depend on one another. Families do not: cloning keeps
 * each one's expected weight whatever the others do. So all errors come from the spread between
 * {@link SampleFamilies}, and slow mixing shows as a large error.
 */
public final class TailSample implements WorldSampleDesign {
  private static final double ROUNDING = 1e-9;
  private static final ConfidenceLevel USUAL = new ConfidenceLevel(0.95);

  /** An outlier has this share of the excess over the threshold. */
  private static final double OUTLIER = 0.25;

  private final TailDomain domain;
  private final double floor;
  private final List<TailStratum> strata;
  private final long key;

  // By falling score. A weight is a probability.
  private final TailWorld[] worlds;
  private final double[] scores;
  private final double[] weights;
  private final SampleFamilies families;

  private final Truncation tail;
  private final double probability;

  /**
   * The part of the sample that lies in the tail, under the sample's own weights or a replicate's.
   *
   * @param weights of the first worlds, which are those in the tail
   * @param beyond how many of them are strictly past its threshold
   * @param complete whether the sample reaches down to where the tail starts
   */
  private record Truncation(
      double[] weights, int beyond, double thresholdScore, boolean complete) {}

  private record Member(TailWorld world, double weight, int family) {}

  /** The first stratum's roots are plain worlds. The worlds are all those from a floor up. */
  public TailSample(TailDomain domain, double floor, List<TailStratum> strata, long key) {
    this.domain = domain;
    this.floor = floor;
    this.strata = strata;
    this.key = key;
    List<Member> members = new ArrayList<>();
    List<SampleFamilies.StratumSize> sizes = new ArrayList<>();
    int firstFamily = 0;
    for (TailStratum stratum : strata) {
      Map<Long, Integer> byRoot = new HashMap<>();
      for (TailWorld world : stratum.worlds()) {
        int family = byRoot.computeIfAbsent(world.root(), root -> byRoot.size());
        members.add(new Member(world, world.weight() / stratum.roots(), firstFamily + family));
      }
      firstFamily += byRoot.size();
      sizes.add(new SampleFamilies.StratumSize(stratum.roots(), stratum.present(), byRoot.size()));
    }
    members.sort(Comparator.comparingDouble(member -> -member.world().score()));
    worlds = members.stream().map(Member::world).toArray(TailWorld[]::new);
    scores = Arrays.stream(worlds).mapToDouble(TailWorld::score).toArray();
    weights = members.stream().mapToDouble(Member::weight).toArray();
    families = new SampleFamilies(members.stream().mapToInt(Member::family).toArray(), sizes);
    tail = truncate(weights, presence());
    probability =
        domain.isExactShare() && tail.complete() && size() > 0
            ? domain.share() * presence()
            : Arrays.stream(tail.weights()).sum();
  }

  /** Finds the threshold under some weights. Ties at a quantile keep only the weight that fits. */
  private Truncation truncate(double[] by, double presence) {
    double threshold =
        domain.bound() instanceof TailDomain.Threshold given
            ? domain.sign() * given.value() + 0.0
            : floor;
    boolean complete = true;
    if (domain.bound() instanceof TailDomain.Quantile quantile) {
      double left = quantile.share() * presence * (1 - ROUNDING);
      for (int i = 0; i < worlds.length && left > 0; i++) {
        left -= by[i];
        threshold = scores[i];
      }
      complete = left <= 0;
    }
    int beyond = countFrom(Math.nextUp(threshold));
    int size = countFrom(domain.leastScore(threshold));
    double[] inTail = Arrays.copyOf(by, size);
    if (domain.isExactShare() && complete) {
      double room = domain.share() * presence - StatUtils.sum(by, 0, beyond);
      double kept = room / StatUtils.sum(by, beyond, size - beyond);
      for (int i = beyond; i < size; i++) {
        inTail[i] *= kept;
      }
    }
    return new Truncation(inTail, beyond, threshold, complete);
  }

  /** The number of worlds with at least some score. */
  private int countFrom(double least) {
    int low = 0;
    int high = scores.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (scores[middle] >= least) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Whether it is a share of the worlds that ends among the ties of several families. */
  private boolean isFilledByTies() {
    return domain.isExactShare() && families.countAmong(tail.beyond(), size()) > 1;
  }

  /** Whether any world lies strictly past the threshold. */
  public boolean hasWorldsPastThreshold() {
    return tail.beyond() > 0;
  }

  /**
   * The relative error that comes of ties: that of the chance of the worlds past them, or else that
   * of the shortfall, if those worlds add little to it.
   */
  double errorPastTies() {
    if (!isFilledByTies() || !hasWorldsPastThreshold()) {
      return 0;
    }
    IntToDoubleFunction isPast = world -> world < tail.beyond() ? 1 : 0;
    IntToDoubleFunction excess = world -> scores[world] - thresholdScore();
    double shortfall = thresholdScore() * probability + Arrays.stream(byFamily(excess)).sum();
    return Math.min(
        errorOfTotal(isPast) / Arrays.stream(byFamily(isPast)).sum(),
        errorOfTotal(excess) / Math.abs(shortfall));
  }

  /**
   * Whether it has too few worlds past the ties that fill it to tell their weight to some error.
   */
  public boolean lacksWorldsPastTies(double error) {
    return isFilledByTies()
        && (families.countAmong(0, tail.beyond()) < TailPrecision.FEWEST_FAMILIES
            || errorPastTies() > error);
  }

  /**
   * The same tail, with the worlds past its threshold from an independent sample of those alone.
   */
  public TailSample withWorldsPastTies(TailSample past) {
    List<TailStratum> both =
        Stream.concat(
                strata.stream().map(each -> each.upTo(thresholdScore())), past.strata.stream())
            .toList();
    return new TailSample(domain, floor, both, key);
  }

  /**
   * Joins independent samples of parts of a domain, from a score up. The last value of each world
   * says whether it counts, which must hold for any world in just one of them.
   */
  public static TailSample union(List<TailSample> parts, TailDomain domain, double least) {
    double floor = parts.stream().mapToDouble(part -> part.floor).reduce(least, Math::max);
    List<TailStratum> strata =
        parts.stream()
            .flatMap(part -> part.strata.stream())
            .map(each -> each.marked(floor))
            .toList();
    return new TailSample(domain, floor, strata, parts.get(0).key);
  }

  /** The number of worlds in the tail. */
  public int size() {
    return tail.weights().length;
  }

  /** The probability of the tail. */
  public double probability() {
    return probability;
  }

  /**
   * Its standard error. For a quantile, that of the true probability beyond the threshold. A spread
   * that rests on a few large families is mostly too small, so it grows as Student's interval does,
   * with Satterthwaite's degrees of freedom.
   */
  public double probabilityError() {
    double[] totals = byFamily(world -> 1 / probability);
    double squares = StatUtils.sumSq(totals);
    double freedom =
        2
            * squares
            * squares
            / Arrays.stream(totals).map(total -> total * total * total * total).sum();
    boolean isSplit = strata.stream().anyMatch(stratum -> stratum.draws() > 0);
    return errorOfTotal(world -> 1)
        * (isSplit && freedom > 0
            ? USUAL.criticalValue(freedom) / USUAL.criticalValue(Double.POSITIVE_INFINITY)
            : 1);
  }

  /** The standard error of the integral of some value of the worlds over the tail. */
  public double errorOfTotal(IntToDoubleFunction value) {
    return families.errorOfSum(byFamily(value));
  }

  /** The standard error of the threshold, which only a quantile has. */
  public double thresholdError() {
    return domain.leastScore().isPresent() ? 0 : error(Truncation::thresholdScore);
  }

  /** Each replicate finds a quantile anew, so that the threshold's error reaches the figure. */
  private double error(ToDoubleFunction<Truncation> figure) {
    return families.bootstrapError(
        weights,
        StreamKeys.combine(key, -3),
        (resampled, presence) -> figure.applyAsDouble(truncate(resampled, presence)));
  }

  /** The mean of a numeric or boolean column, over the tail worlds in which it is not NULL. */
  public MeanEstimate mean(int column, ConfidenceLevel confidence) {
    return measure(column, size(), confidence).mean();
  }

  /** The sample of a numeric or boolean column, to be reported as so many worlds. */
  public MeasureSample measure(int column, int reportedWorlds, ConfidenceLevel confidence) {
    double[] values = new double[worlds.length];
    Arrays.setAll(values, world -> number(row(world).get(column)).orElse(0));
    return new WeightedSample(
        values, world -> row(world).get(column) != null, this, reportedWorlds, confidence);
  }

  /** The same column by world: NaN where it is NULL, and infinite for a NaN. */
  public double[] values(int column) {
    return IntStream.range(0, worlds.length)
        .mapToObj(world -> number(row(world).get(column)))
        .mapToDouble(
            value ->
                Double.isNaN(value.orElse(0)) ? Double.POSITIVE_INFINITY : value.orElse(Double.NaN))
        .toArray();
  }

  private static OptionalDouble number(@Nullable Object value) {
    if (value instanceof Boolean truth) {
      return OptionalDouble.of(truth ? 1 : 0);
    }
    return value instanceof Number number
        ? OptionalDouble.of(number.doubleValue())
        : OptionalDouble.empty();
  }

  /** The reasons to distrust it that it shows itself. */
  public List<Diagnostic> diagnostics(TailOptions options, ConfidenceLevel confidence) {
    return TailPrecision.diagnostics(this, options, confidence);
  }

  @Override
  public double[] weights() {
    return tail.weights();
  }

  @Override
  public double totalWeight() {
    return probability;
  }

  @Override
  public SampleFamilies families() {
    return families;
  }

  @Override
  public double bootstrapError(ToDoubleFunction<double[]> figure) {
    return error(replicate -> figure.applyAsDouble(replicate.weights()));
  }

  @Override
  public int firstFiller() {
    return isFilledByTies() ? tail.beyond() : size();
  }

  /** Systematic resampling, which repeats as few worlds as can be, and then a shuffle. */
  @Override
  public int[] resample(int count) {
    RandomStream stream = new RandomStream().open(StreamKeys.combine(key, -4), 0);
    int[] drawn = SystematicResampling.of(tail.weights(), count, stream.nextUniform());
    for (int filled = 0; filled < count; filled++) {
      int place = (int) stream.nextBelow(filled + 1L);
      int world = drawn[filled];
      drawn[filled] = drawn[place];
      drawn[place] = world;
    }
    return drawn;
  }

  /** How many different worlds {@link #resample} gives on average. */
  double distinctAmong(int count) {
    double step = probability / count;
    return Arrays.stream(tail.weights()).map(weight -> Math.min(1, weight / step)).sum();
  }

  /** The share of plain worlds in which the measure has a value. */
  public double presence() {
    TailStratum plain = strata.get(0);
    return plain.roots() == 0 ? 1 : (double) plain.present() / plain.roots();
  }

  /** Whether it reaches far enough below a quantile to tell that quantile's error. */
  public boolean isComplete() {
    double pooled = Arrays.stream(weights).sum();
    return domain.leastScore().isPresent()
        || (tail.complete()
            && (floor == -Double.MAX_VALUE || pooled >= 1.3 * domain.share() * presence()));
  }

  boolean isOutOfDigits() {
    return Arrays.stream(byFamily(world -> worlds[world].outOfDigits() ? 1 : 0)).sum()
        > 0.1 * probability();
  }

  List<Integer> numericColumns() {
    return IntStream.range(0, worlds[0].values().size())
        .filter(
            column ->
                Arrays.stream(worlds)
                    .anyMatch(world -> number(world.values().get(column)).isPresent()))
        .boxed()
        .toList();
  }

  public double thresholdScore() {
    return tail.thresholdScore();
  }

  /** The mean of the domain's measure. */
  public double shortfall() {
    return domain.sign()
        * (thresholdScore()
            + Arrays.stream(byFamily(world -> scores[world] - thresholdScore())).sum()
                / probability);
  }

  /** Whether one world lies so far out that it decides the shortfall. */
  public boolean hasOutlier() {
    return size() > 0
        && weights[0] * (scores[0] - thresholdScore())
            > OUTLIER * probability * (domain.sign() * shortfall() - thresholdScore())
        && !isFilledByTies();
  }

  /** The mean behind its shortfall, as if its roots were plain worlds. */
  public ClampedMean clampedMean() {
    IntToDoubleFunction excess = world -> scores[world] - thresholdScore();
    return ClampedMean.ofTail(
        domain.upper(),
        domain.sign() * thresholdScore(),
        probability,
        shortfall() - domain.sign() * thresholdScore(),
        Arrays.stream(byFamily(world -> excess.applyAsDouble(world) * excess.applyAsDouble(world)))
                .sum()
            / probability,
        roots(),
        1);
  }

  /** The score from which it holds all worlds. */
  public double floor() {
    return floor;
  }

  public double score(int world) {
    return scores[world];
  }

  public double highestScore(double otherwise) {
    return worlds.length == 0 ? otherwise : worlds[0].score();
  }

  /** The number of worlds, with those below the tail. */
  public int pooled() {
    return worlds.length;
  }

  public long roots() {
    return strata.stream().mapToLong(TailStratum::roots).sum();
  }

  /** The random numbers behind a world, if its sampler has kept them. */
  public LatentTable.Row numbers(int world) {
    return requireNonNull(worlds[world].numbers());
  }

  /** A world's values in the columns that are shown. */
  public List<@Nullable Object> row(int world) {
    return worlds[world].values();
  }
}
