package org.ulamdb.rare.stress;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.estimate.statistics.Allowance;
import org.ulamdb.estimate.statistics.ClampedMean;
import org.ulamdb.estimate.statistics.ConfidenceLevel;
import org.ulamdb.lineage.SubtermVisitor;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.rare.splitting.LineageTail;
import org.ulamdb.rare.splitting.SamplerResources;
import org.ulamdb.rare.splitting.TailSplittingSampler;
import org.ulamdb.rare.tail.LatentTable;
import org.ulamdb.rare.tail.TailDomain;
import org.ulamdb.rare.tail.TailErrors;
import org.ulamdb.rare.tail.TailOptions;
import org.ulamdb.rare.tail.TailOutcome;
import org.ulamdb.rare.tail.TailPrecision;
import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.VgCall;

/**
 * Asks a model what a sample of its plain worlds has not seen, and how far that could move a mean.
 * It needs no lineage, and one run serves all groups and measures.
 *
 * <p>A screen pushes all random numbers out at once, to a ladder of chances. That is a form of
 * group testing: it shows any costly outcome in a few worlds, however many rows there are, but
 * overstates what needs several. So a mean that fails it is looked at again. In a small model the
 * far values are sampled as a tail. In a large one, few of the numbers are pushed at a time.
 */
public final class StressTest {
  /** Outcomes that are this common, or that a sample holds this often, need no search. */
  private static final double COMMON = 0.02;

  private static final double OFTEN = 20;

  // The cost of a run for each draw of a world, in plain draws: once, and for each of its worlds.
  private static final int COST_OF_RUN = 60;
  private static final int COST_OF_WORLD = 5;

  /** The screen aims at this share of the sample's work, or at some milliseconds. */
  private static final double SHARE = 0.03;

  private static final double SMALL_WORK = 1e6;

  /** It is left out if its least size costs more than this share, and a tenth of a second. */
  private static final double GREATEST_SHARE = 0.1;

  private static final double NOTICEABLE_WORK = 4e7;

  private static final int FEWEST_RUNGS = 8;
  private static final int MOST_RUNGS = 64;

  /** Four outcomes all fall the costly way in few worlds, so a small model gets this many. */
  private static final int RUNGS_OF_SMALL = 256;

  private static final int SECOND_RUNGS = 32;
  private static final int FEWEST_GROUPS = 4;
  private static final int MOST_GROUPS = 64;

  /**
   * A second look starts on a chance of this many times a power of it, so that means can share it.
   */
  private static final double TOP_STEP = 16;

  // The multiples of a sample's variance that its unseen outcomes must have.
  private static final double SUSPECT = 0.75;
  private static final double CONFIRMED = 1.5;

  /** The largest models whose far values are sampled as a tail, with a lineage and without. */
  private static final int SMALL_LINEAGE = 1000;

  private static final int SMALL = 100;
  private static final int LARGEST_RERUN = 1000;
  private static final int SIZE_OF_RESULT = 20;

  /** The screen shows this many times more than a second look if outcomes must coincide. */
  private static final double COINCIDENCE = 30;

  private static final TailOptions ROUGHLY =
      TailOptions.splitting(TailPrecision.FEWEST_FAMILIES, 0.25, 30_000_000);
  private static final int MEAN_PROBES = 16;
  private static final double OPENS_GATES = 1e-6;

  private final StressedModel model;
  private final long worlds;
  private final long samples;
  private final double top;
  private final double critical;
  private final long key;
  private final long memoryBytes;
  private final List<StressTape.Limits> limits;
  private final Supplier<StressRun> screen = Suppliers.memoize(this::runScreen);
  private final Supplier<StressRun> meanProbes = Suppliers.memoize(this::runMeanProbes);
  private final Map<Double, StressRun> secondLooks = new HashMap<>();
  private StressTape.Held held = StressTape.Held.NONE;

  /**
   * Makes a test.
   *
   * @param worlds those of the sample
   * @param samples how many such a statement tests, which share the work that nobody notices
   * @param key of the tails' random numbers
   */
  public StressTest(
      StressedModel model,
      long worlds,
      long samples,
      ConfidenceLevel confidence,
      long key,
      long memoryBytes) {
    this.model = model;
    this.worlds = worlds;
    this.samples = samples;
    this.key = key;
    this.memoryBytes = memoryBytes;
    top = Math.min(COMMON, OFTEN / (double) worlds);
    critical = confidence.criticalValue(Double.POSITIVE_INFINITY);
    double seen = top / OFTEN;
    limits =
        List.of(
            new StressTape.Limits(0, 0),
            new StressTape.Limits(seen, 0),
            new StressTape.Limits(top, seen / 10));
  }

  /**
   * Makes it a test of a posterior: the numbers at some places come from a table, and are not
   * pushed.
   */
  public StressTest holding(Set<Long> places, LatentTable table, int rows) {
    held = new StressTape.Held(places, table, rows);
    return this;
  }

  /** What the interval of a measure's mean or shortfall lacks. */
  public Allowance allowance(GroupKey group, int measure, ClampedMean figure) {
    Allowance infinite = divergence(group, measure, figure);
    if (infinite.isInfinite()) {
      return infinite;
    }
    Allowance suspected = suspicion(group, measure, figure);
    if (suspected.isNone()) {
      return suspected;
    }
    if (isWithin(SMALL) && model.lineage(group, measure).isPresent()) {
      return fromTails(group, measure, figure, suspected)
          .orElseGet(() -> secondLook(group, measure, figure));
    }
    Allowance confirmed = secondLook(group, measure, figure);
    return suspected.largest() > COINCIDENCE * confirmed.largest()
            && (isWithin(SMALL) || (isWithin(SMALL_LINEAGE) && hasSmallVariables(group, measure)))
        ? fromTails(group, measure, figure, suspected).orElse(confirmed)
        : confirmed;
  }

  /** Whether a lineage saves work: a path, which is one variable, is drawn whole for each move. */
  private boolean hasSmallVariables(GroupKey group, int measure) {
    return model
        .lineage(group, measure)
        .filter(
            term ->
                SubtermVisitor.cells(List.of(term)).values().stream()
                    .allMatch(cell -> cell.variable().call().rows() instanceof VgCall.Rows.One))
        .isPresent();
  }

  /** The same by the screen alone, which may overstate it by far. */
  public Allowance suspicion(GroupKey group, int measure, ClampedMean figure) {
    return RareOutcome.allowance(
        screen.get().outcomes(group, measure, figure), figure, SUSPECT, critical);
  }

  /** Infinite on a side where a family without a mean leaves the measure without one. */
  public Allowance divergence(GroupKey group, int measure, ClampedMean figure) {
    return screen.get().sawMeanless()
        ? meanProbes.get().divergence(group, measure, figure)
        : Allowance.NONE;
  }

  /** The same by pushing few numbers at a time, which is right where their effects add up. */
  public Allowance secondLook(GroupKey group, int measure, ClampedMean figure) {
    double from = top;
    double commonest = screen.get().commonest(group, measure, figure);
    while (from > TOP_STEP * TOP_STEP * commonest) {
      from /= TOP_STEP;
    }
    StressRun run = secondLooks.computeIfAbsent(from, this::runSecondLook);
    return RareOutcome.allowance(run.outcomes(group, measure, figure), figure, CONFIRMED, critical);
  }

  private boolean isWithin(int size) {
    return model.size() + SIZE_OF_RESULT * model.results() <= size;
  }

  /** The pairs that some work pays for. */
  private double pairsFor(double work) {
    return (work / (double) model.size() - COST_OF_RUN) / COST_OF_WORLD / 2;
  }

  private double workOfSample() {
    return (double) model.size() * (double) (worlds + COST_OF_RUN);
  }

  private StressRun runScreen() {
    if (pairsFor(Math.max(NOTICEABLE_WORK, GREATEST_SHARE * workOfSample())) < FEWEST_RUNGS / 2.0) {
      return StressRun.NONE;
    }
    double pairs = pairsFor(Math.max(SMALL_WORK / (double) samples, SHARE * workOfSample()));
    int most = pairs >= 3 * RUNGS_OF_SMALL ? RUNGS_OF_SMALL : MOST_RUNGS;
    int rungs = Integer.highestOneBit((int) Math.max(FEWEST_RUNGS, Math.min(pairs, most)));
    // An outcome may need others to be usual, which they are where only a group is pushed.
    int groups = pairs >= 3 * MOST_RUNGS ? FEWEST_GROUPS : 1;
    return run(StressPair.ladder(top, rungs, rung -> rung % 2 == 0 ? 1 : groups), false);
  }

  private StressRun runSecondLook(double from) {
    double pairs =
        Math.min(
            pairsFor(Math.max(NOTICEABLE_WORK / (double) samples, SHARE * workOfSample())),
            memoryBytes / (double) model.results() / Double.BYTES / 16);
    int groups =
        Integer.highestOneBit(
            (int) Math.max(FEWEST_GROUPS, Math.min(pairs / SECOND_RUNGS, MOST_GROUPS)));
    int rungs = pairs < SECOND_RUNGS * FEWEST_GROUPS ? SECOND_RUNGS / 2 : SECOND_RUNGS;
    return run(StressPair.ladder(from, rungs, rung -> groups), false);
  }

  /** In half of the pairs the other numbers are far out too, as a rare claim must first occur. */
  private StressRun runMeanProbes() {
    return run(
        IntStream.range(0, 2 * MEAN_PROBES)
            .mapToObj(i -> new StressPair(OPENS_GATES, i, 1, i % 2, 0))
            .toList(),
        true);
  }

  /** A model may fail on values that it would never meet, and is then pushed less far. */
  private StressRun run(List<StressPair> pairs, boolean probesMeans) {
    if (2.0 * pairs.size() * (double) model.results() * Double.BYTES > (double) memoryBytes) {
      return StressRun.NONE;
    }
    for (StressTape.Limits within : limits) {
      StressTape tape = new StressTape(pairs, within, held, probesMeans);
      try {
        Map<GroupKey, double[][]> values = model.run(tape, 2 * pairs.size());
        return new StressRun(pairs, values, tape.sawMeanless());
      } catch (UlamException failure) {
        TailErrors.requireCausedByExtremes(failure);
      }
    }
    return StressRun.NONE;
  }

  /** Empty if some tail could not be sampled. */
  private Optional<Allowance> fromTails(
      GroupKey group, int measure, ClampedMean figure, Allowance suspected) {
    if (!held.places().isEmpty()
        || (model.lineage(group, measure).isEmpty()
            && model.rerun(group, measure, true).isEmpty())) {
      return Optional.empty();
    }
    List<RareOutcome> outcomes = new ArrayList<>();
    try {
      for (boolean upper : suspected.sides()) {
        TailDomain domain = TailDomain.beyond(upper, figure.edge(upper));
        if (tail(group, measure, domain, ROUGHLY) instanceof TailOutcome.Sampled found) {
          double[] weights = found.sample().weights();
          for (int world = 0; world < weights.length; world++) {
            double distance = domain.sign() * found.sample().score(world) - figure.mean();
            outcomes.add(
                new RareOutcome(weights[world] / figure.presence(), distance, Math.abs(distance)));
          }
        }
      }
    } catch (UlamException failure) {
      TailErrors.requireCausedByExtremes(failure);
      return Optional.empty();
    }
    return Optional.of(RareOutcome.allowance(outcomes, figure, CONFIRMED, critical));
  }

  /** Whether {@link #tail} takes no more than some seconds. */
  public boolean canSampleTail(GroupKey group, int measure) {
    return isWithin(LARGEST_RERUN) || hasSmallVariables(group, measure);
  }

  /** Samples a tail of a measure by splitting. */
  public TailOutcome tail(GroupKey group, int measure, TailDomain domain, TailOptions options) {
    long own = StreamKeys.combine(key + measure, group.hash());
    SamplerResources resources = new SamplerResources(1, memoryBytes, done -> {});
    return model
        .lineage(group, measure)
        .map(term -> LineageTail.sample(term, List.of(term), domain, options, own, resources))
        .orElseGet(
            () ->
                new TailSplittingSampler(
                        model.rerun(group, measure, domain.upper()).orElseThrow(),
                        domain,
                        options,
                        LineageTail.CONFIDENCE,
                        own,
                        resources)
                    .sample());
  }
}
