package org.ulamdb.tail;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;
import org.ulamdb.random.GammaSampler;
import org.ulamdb.random.Keys;
import org.ulamdb.random.RandomStream;
import org.ulamdb.stats.Confidence;

/**
 * Weighted worlds from a tail and a little below it, pooled over all runs.
 *
 * <p>Worlds with one root are a family, and depend on one another. Families do not: cloning keeps
 * each one's expected weight whatever the others do. So all errors come from the spread between
 * families, and slow mixing shows as a large error.
 */
public final class TailSample {
  private static final int RESAMPLES = 200;
  private static final double ROUNDING = 1e-9;

  private final Domain domain;
  private final double floor;
  private final List<Stratum> strata;
  private final long key;

  // By falling score. A weight is a probability.
  private final TailWorld[] worlds;
  private final double[] scores;
  private final double[] weights;
  private final int[] familyOf;

  /** The first family of each stratum, and then the number of all. */
  private final int[] firstFamilies;

  private final Cut cut;
  private final double probability;

  /**
   * The tail under some weights.
   *
   * @param beyond how many of the first worlds are past its threshold
   * @param size how many of the first worlds it holds
   * @param complete whether the sample reaches down to where it starts
   */
  record Cut(double[] weights, int beyond, int size, double thresholdScore, boolean complete) {}

  private record Member(TailWorld world, double weight, int family) {}

  /** The first stratum's roots are plain worlds. The worlds are all those from a floor up. */
  TailSample(Domain domain, double floor, List<Stratum> strata, long key) {
    this.domain = domain;
    this.floor = floor;
    this.strata = strata;
    this.key = key;
    firstFamilies = new int[strata.size() + 1];
    List<Member> members = new ArrayList<>();
    for (int i = 0; i < strata.size(); i++) {
      Stratum stratum = strata.get(i);
      Map<Long, Integer> families = new HashMap<>();
      for (TailWorld world : stratum.worlds()) {
        int family = families.computeIfAbsent(world.root(), root -> families.size());
        members.add(new Member(world, world.weight() / stratum.roots(), firstFamilies[i] + family));
      }
      firstFamilies[i + 1] = firstFamilies[i] + families.size();
    }
    members.sort(Comparator.comparingDouble(member -> -member.world().score()));
    worlds = members.stream().map(Member::world).toArray(TailWorld[]::new);
    scores = Arrays.stream(worlds).mapToDouble(TailWorld::score).toArray();
    weights = members.stream().mapToDouble(Member::weight).toArray();
    familyOf = members.stream().mapToInt(Member::family).toArray();
    cut = cut(weights, presence());
    probability =
        domain.isExactShare() && cut.complete() && cut.size() > 0
            ? domain.share() * presence()
            : Arrays.stream(cut.weights(), 0, cut.size()).sum();
  }

  private Cut cut(double[] by, double presence) {
    double threshold =
        domain.bound() instanceof Domain.Threshold given
            ? domain.sign() * given.value() + 0.0
            : floor;
    boolean complete = true;
    if (domain.bound() instanceof Domain.Quantile quantile) {
      double left = quantile.share() * presence * (1 - ROUNDING);
      for (int i = 0; i < worlds.length && left > 0; i++) {
        left -= by[i];
        threshold = scores[i];
      }
      complete = left <= 0;
    }
    int beyond = countFrom(Math.nextUp(threshold));
    int size = countFrom(domain.leastScore(threshold));
    if (!domain.isExactShare() || !complete) {
      return new Cut(by, beyond, size, threshold, complete);
    }
    double room = domain.share() * presence - Arrays.stream(by, 0, beyond).sum();
    double kept = room / Arrays.stream(by, beyond, size).sum();
    double[] filling = by.clone();
    for (int i = beyond; i < size; i++) {
      filling[i] *= kept;
    }
    return new Cut(filling, beyond, size, threshold, true);
  }

  /** The number of worlds with at least some score. */
  private int countFrom(double least) {
    int count = 0;
    while (count < scores.length && scores[count] >= least) {
      count++;
    }
    return count;
  }

  /** Whether it is a share of the worlds that ends among the ties of several families. */
  boolean isFilledByTies() {
    return domain.isExactShare()
        && Arrays.stream(familyOf, cut.beyond(), cut.size()).distinct().limit(2).count() > 1;
  }

  /**
   * The relative error that comes of ties: that of the chance of the worlds past them, or else that
   * of the shortfall, if those worlds add little to it.
   */
  double errorPastTies() {
    if (!isFilledByTies() || cut.beyond() == 0) {
      return 0;
    }
    IntToDoubleFunction isPast = world -> world < cut.beyond() ? 1 : 0;
    IntToDoubleFunction excess = world -> scores[world] - thresholdScore();
    double shortfall = thresholdScore() * probability + Arrays.stream(byFamily(excess)).sum();
    return Math.min(
        errorOfTotal(isPast) / Arrays.stream(byFamily(isPast)).sum(),
        errorOfTotal(excess) / Math.abs(shortfall));
  }

  /**
   * Whether it has too few worlds past the ties that fill it to tell their weight to some error.
   */
  boolean lacksWorldsPastTies(double error) {
    long families = Arrays.stream(familyOf, 0, cut.beyond()).distinct().count();
    return isFilledByTies() && (families < Goal.FEWEST_FAMILIES || errorPastTies() > error);
  }

  /**
   * The same tail, with the worlds past its threshold from an independent sample of those alone.
   */
  TailSample withWorldsPastTies(TailSample past) {
    List<Stratum> both =
        Stream.concat(
                strata.stream().map(each -> each.upTo(thresholdScore())), past.strata.stream())
            .toList();
    return new TailSample(domain, floor, both, key);
  }

  /** The number of worlds in the tail. */
  public int size() {
    return cut.size();
  }

  /** The probability of the tail. */
  public double probability() {
    return probability;
  }

  /** Its standard error. For a quantile, that of the true probability beyond the threshold. */
  public double probabilityError() {
    return errorOfTotal(world -> 1);
  }

  private double errorOfTotal(IntToDoubleFunction value) {
    double[] totals = byFamily(value);
    double variance = 0;
    for (int i = 0; i < strata.size(); i++) {
      double roots = (double) strata.get(i).roots();
      double sum = 0;
      double squares = 0;
      for (int family = firstFamilies[i]; family < firstFamilies[i + 1]; family++) {
        sum += totals[family];
        squares += totals[family] * totals[family];
      }
      variance +=
          roots > 1 ? Math.max(0, squares - sum * sum / roots) * roots / (roots - 1) : squares;
    }
    return Math.sqrt(variance);
  }

  /** A numeric or boolean value of the row, over the tail worlds in which it is not NULL. */
  public Mean mean(int column, Confidence confidence) {
    return new MeasureInTail(this, column).mean(confidence);
  }

  /** The reasons to distrust it that it shows itself. */
  public List<Doubt> doubts(TailOptions options, Confidence confidence) {
    return Goal.doubts(this, options, confidence);
  }

  /** For each family, the weighted sum of some value over its tail worlds, given by their place. */
  double[] byFamily(IntToDoubleFunction value) {
    double[] totals = new double[firstFamilies[strata.size()]];
    for (int i = 0; i < size(); i++) {
      totals[familyOf[i]] += cut.weights()[i] * value.applyAsDouble(i);
    }
    return totals;
  }

  /** The number of equally large families that the tail is worth. */
  double families() {

    return 1 / Arrays.stream(byFamily(world -> 1 / probability)).map(share -> share * share).sum();
  }

  /**
   * The standard error of a figure, from its spread under random weights for the roots (Rubin's
   * Bayesian bootstrap). A quantile is found anew each time, so its error reaches the figure.
   */
  double error(ToDoubleFunction<Cut> figure) {
    SummaryStatistics spread = new SummaryStatistics();
    RandomStream stream = new RandomStream();
    double[] factors = new double[firstFamilies[strata.size()]];
    double[] resampled = new double[weights.length];
    for (int round = 0; round < RESAMPLES; round++) {
      stream.open(Keys.combine(key, -3), round);
      double presence = 1;
      for (int i = 0; i < strata.size(); i++) {
        double present = reweigh(i, factors, stream);
        presence = i == 0 ? present : presence;
      }
      Arrays.setAll(resampled, i -> weights[i] * factors[familyOf[i]]);
      double value = figure.applyAsDouble(cut(resampled, presence));
      if (!Double.isNaN(value)) {
        spread.addValue(value);
      }
    }
    return spread.getStandardDeviation();
  }

  /** Draws the factors of a stratum's families, and returns the weight of its present roots. */
  private double reweigh(int index, double[] factors, RandomStream stream) {
    Stratum stratum = strata.get(index);
    int from = firstFamilies[index];
    int to = firstFamilies[index + 1];
    double present = sumOfExponentials(stratum.present() - (to - from), stream);
    for (int family = from; family < to; family++) {
      factors[family] = stream.nextExponential();
      present += factors[family];
    }
    double total =
        present
            + sumOfExponentials(stratum.roots() - Math.max(stratum.present(), to - from), stream);
    for (int family = from; family < to; family++) {
      factors[family] *= stratum.roots() / total;
    }
    return present / total;
  }

  private static double sumOfExponentials(long count, RandomStream stream) {
    return count <= 0 ? 0 : GammaSampler.sample((double) count, stream);
  }

  /** So many tail worlds of equal weight, as different as can be, in random order. */
  List<List<@Nullable Object>> draw(int count) {
    RandomStream stream = new RandomStream().open(Keys.combine(key, -4), 0);
    double step = probability() / count;
    double next = step * stream.nextUniform();
    List<List<@Nullable Object>> drawn = new ArrayList<>(count);
    for (int i = 0; drawn.size() < count; ) {
      if (next < cut.weights()[i] || i == size() - 1) {
        drawn.add(worlds[i].values());
        Collections.swap(drawn, drawn.size() - 1, (int) stream.nextBelow(drawn.size()));
        next += step;
      } else {
        next -= cut.weights()[i++];
      }
    }
    return drawn;
  }

  /** How many different worlds {@link #draw} gives on average. */
  double distinctAmong(int count) {
    double step = probability() / count;
    return Arrays.stream(cut.weights(), 0, size()).map(weight -> Math.min(1, weight / step)).sum();
  }

  /** The share of plain worlds in which the measure has a value. */
  double presence() {
    Stratum plain = strata.get(0);
    return plain.roots() == 0 ? 1 : (double) plain.present() / plain.roots();
  }

  /** Whether it reaches far enough below a quantile to tell that quantile's error. */
  boolean isComplete() {
    double pooled = Arrays.stream(weights).sum();
    return domain.leastScore().isPresent()
        || (cut.complete()
            && (floor == -Double.MAX_VALUE || pooled >= 1.3 * domain.share() * presence()));
  }

  boolean isAtEndOfDigits() {
    return Arrays.stream(byFamily(world -> worlds[world].atEnd() ? 1 : 0)).sum()
        > 0.1 * probability();
  }

  List<Integer> numericColumns() {
    return IntStream.range(0, worlds[0].values().size())
        .filter(
            column ->
                Arrays.stream(worlds)
                    .anyMatch(
                        world -> MeasureInTail.number(world.values().get(column)).isPresent()))
        .boxed()
        .toList();
  }

  Cut cut() {
    return cut;
  }

  double thresholdScore() {
    return cut.thresholdScore();
  }

  double highestScore(double otherwise) {
    return worlds.length == 0 ? otherwise : worlds[0].score();
  }

  /** The number of worlds, with those below the tail. */
  int pooled() {
    return worlds.length;
  }

  long roots() {
    return strata.stream().mapToLong(Stratum::roots).sum();
  }

  @Nullable Object value(int world, int column) {
    return worlds[world].values().get(column);
  }
}
