package org.ulamdb.rare.splitting;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.estimate.Diagnostic;
import org.ulamdb.estimate.MessageNumbers;
import org.ulamdb.estimate.statistics.ConfidenceLevel;
import org.ulamdb.exec.runtime.WorkerThreads;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.rare.tail.TailDomain;
import org.ulamdb.rare.tail.TailErrors;
import org.ulamdb.rare.tail.TailOptions;
import org.ulamdb.rare.tail.TailOutcome;
import org.ulamdb.rare.tail.TailPrecision;
import org.ulamdb.rare.tail.TailSample;
import org.ulamdb.rare.tail.TailStratum;
import org.ulamdb.rare.tail.TailWorld;
import org.ulamdb.spi.UlamException;

/**
 * Samples one model's tail by multilevel splitting: a {@link TailPilotRun} finds the cutoffs, and
 * then independent runs are added, on all threads, until the error is small enough. No answer
 * depends on the number of threads.
 */
public final class TailSplittingSampler {
  private static final int PILOT_SIZE = 256;

  /** A run holds about this many numbers at most, which is 270 MB. */
  private static final long VALUES_PER_RUN = 1 << 25;

  private static final int LEAST_SIZE = 16;
  private static final int MAX_SIZE = 1 << 18;
  private static final int DIRECT_SIZE = 512;
  private static final int DIRECT_RUNS = 2;
  private static final int FEWEST_RUNS = 2;
  private static final int MAX_GROWTH_PER_ROUND = 4;

  /** A sampler that needs this many times the work of independent clones does not mix. */
  private static final int MAX_INEFFICIENCY = 64;

  private static final int BYTES_PER_WORLD = 200;

  private final ScoreModel model;
  private final TailDomain domain;
  private final TailOptions options;
  private final ConfidenceLevel confidence;
  private final long key;
  private final SamplerResources resources;
  private TailTriggers triggers = TailTriggers.NONE;
  private SplittingRuns.@Nullable RemoteRunner remote;
  private @Nullable TailPilotResult surveyed;
  private @Nullable VersionPopulation lastLevel;
  private boolean lacksTriggers;
  private long values;
  private long spent;

  /**
   * Makes a sampler.
   *
   * @param key of all its random numbers
   */
  public TailSplittingSampler(
      ScoreModel model,
      TailDomain domain,
      TailOptions options,
      ConfidenceLevel confidence,
      long key,
      SamplerResources resources) {
    this.model = model;
    this.domain = domain;
    this.options = options;
    this.confidence = confidence;
    this.key = key;
    this.resources = resources;
  }

  /** Leaves the production runs to a cluster. The pilot stays here. */
  public void runOn(SplittingRuns.RemoteRunner runner) {
    remote = runner;
  }

  /** The tail's probability as the pilot and the triggers put it: 0 if they do not get there. */
  double roughProbability() {
    return isImpossible()
        ? 0
        : start(survey()).probability()
            + (domain.leastScore().isEmpty() ? 0 : triggers.importance());
  }

  /** The score at which the pilot puts the start of the tail. */
  double roughStart() {
    return start(survey()).score();
  }

  long draws() {
    return spent;
  }

  public TailOutcome sample() {
    if (isImpossible()) {
      return new TailOutcome.Impossible(domain.sign() * model.ceiling() + 0.0);
    }
    TailPilotResult survey = survey();
    boolean quantile = domain.leastScore().isEmpty();
    if (survey.points().isEmpty() && quantile) {
      return new TailOutcome.Absent(survey.lastSize());
    }
    TailPilotResult.Point start = start(survey);
    if (survey.arrived() || quantile) {
      return split(survey, start);
    }
    if (!triggers.all().isEmpty()) {
      TailSample direct = rounds(survey, null, start.score());
      if (direct.size() > 0) {
        return new TailOutcome.Sampled(
            direct, spent, "triggers only", List.of(Diagnostic.TAIL_UNREACHED));
      }
    }
    return survey.points().isEmpty()
        ? new TailOutcome.Absent(survey.lastSize())
        : new TailOutcome.Unreached(
            domain.sign() * survey.highest().score() + 0.0, survey.highest().probability());
  }

  /** Runs the pilot and the searches for triggers, the first time. */
  private TailPilotResult survey() {
    if (surveyed != null) {
      return surveyed;
    }
    VersionPopulation first = new VersionPopulation(model, 1, key, resources);
    first.start();
    values = model.keptValues() + first.versions.latentCount();
    VersionPopulation pilot =
        new VersionPopulation(
            model, Math.min(PILOT_SIZE, maxSize()), StreamKeys.combine(key, -1), resources);
    TailPilotResult survey = new TailPilotRun(pilot, model, domain, options, maxSize()).run();
    values = model.keptValues() + survey.latents();
    spent = survey.draws();
    if (!survey.points().isEmpty() || domain.leastScore().isPresent()) {
      findTriggers(start(survey), survey.latents());
    }
    surveyed = survey;
    lastLevel = pilot;
    return survey;
  }

  private TailPilotResult.Point start(TailPilotResult survey) {
    if (domain.leastScore().isPresent()) {
      return survey.start(domain);
    }
    if (survey.points().isEmpty()) {
      return new TailPilotResult.Point(Double.NEGATIVE_INFINITY, 0);
    }
    TailPilotResult.Point start = survey.start(domain);
    return survey.arrived()
        ? start
        : new TailPilotResult.Point(Math.nextUp(start.score()), start.probability());
  }

  private void findTriggers(TailPilotResult.Point start, long latents) {
    TriggerSearch.Found found =
        TriggerSearch.run(model, start, latents, StreamKeys.combine(key, -2), resources);
    CutSetSearch.Found cutSets =
        CutSetSearch.run(
            model,
            start,
            found.triggers(),
            maxSize(),
            options.maxDraws(),
            StreamKeys.combine(key, -5),
            resources);
    triggers = found.triggers().and(cutSets.triggers());
    lacksTriggers = cutSets.partial();
    spent += found.draws() + cutSets.draws();
  }

  private boolean isImpossible() {
    if (!(domain.bound() instanceof TailDomain.Threshold threshold)) {
      return false;
    }
    double score = domain.sign() * threshold.value();
    return model.isAboveCeiling(score) || (domain.strict() && score >= model.ceiling());
  }

  private TailOutcome split(TailPilotResult survey, TailPilotResult.Point start) {
    // If the pilot has put the last cutoff past the quantile after all, try again from lower down.
    for (double margin = SplittingSchedule.MARGIN; ; margin *= 1 / TailPilotRun.SURVIVAL) {
      SplittingSchedule schedule = SplittingSchedule.of(survey, domain, options, margin, maxSize());
      RunPlan plan = designPoint(survey, start, schedule).orElse(schedule);
      TailSample sample = rounds(survey, plan, plan.floor());
      if (sample.isComplete() || schedule.levels().isEmpty()) {
        if (sample.size() == 0) {
          return new TailOutcome.Unreached(
              domain.sign() * sample.highestScore(start.score()) + 0.0, start.probability());
        }
        boolean onPlateau =
            !survey.arrived() && sample.thresholdScore() <= survey.highest().score();
        String how =
            plan.describe(domain, sample.roots())
                + (triggers.all().isEmpty()
                    ? ""
                    : ", " + MessageNumbers.count(triggers.all().size(), "trigger"));
        Diagnostic diagnostic =
            sample.hasWorldsPastThreshold() || lacksTriggers
                ? Diagnostic.TAIL_UNREACHED
                : Diagnostic.TAIL_PLATEAU;
        return new TailOutcome.Sampled(
            sample, spent, how, onPlateau || lacksTriggers ? List.of(diagnostic) : List.of());
      }
    }
  }

  /** It is tried once, as that needs the pilot's versions, whose memory the runs then take. */
  private Optional<RunPlan> designPoint(
      TailPilotResult survey, TailPilotResult.Point start, SplittingSchedule schedule) {
    VersionPopulation pilot = lastLevel;
    lastLevel = null;
    if (pilot == null
        || !survey.arrived()
        || options.isTunedByHand()
        || TailPilotResult.presence(survey.points()) < 1) {
      return Optional.empty();
    }
    try {
      return DesignPointSampling.of(
          model,
          pilot,
          survey,
          start.probability(),
          schedule,
          StreamKeys.combine(key, -20),
          resources);
    } catch (UlamException failure) {
      TailErrors.requireCausedByExtremes(failure);
      return Optional.empty();
    }
  }

  /**
   * Adds runs until the sample is good enough. With no schedule there are only direct runs, which
   * sample the triggers.
   */
  private TailSample rounds(TailPilotResult survey, @Nullable RunPlan schedule, double floor) {
    int directSize = Math.min(DIRECT_SIZE, maxSize());
    int directRuns =
        triggers.all().isEmpty()
            ? 0
            : Math.max(DIRECT_RUNS * DIRECT_SIZE, 2 * options.worlds()) / directSize;
    int splitRuns = schedule == null ? 0 : schedule.runs();
    double versions =
        directRuns * (double) directSize + (schedule == null ? 0 : splitRuns * schedule.versions());
    double expected = options.aimsAtError() ? SplittingSchedule.scaleFor(options.targetError()) : 1;
    double scale = Math.min(1, affordable(expected, versions * survey.drawsPerVersion()));
    if (schedule != null && options.budget().isEmpty()) {
      requireRoomFor(expected * splitRuns * schedule.worldsPerRun());
    }
    double limit = MAX_INEFFICIENCY * expected;
    long before = spent;
    boolean mayBeAll = options.aimsAtError() && triggers.importance() > start(survey).probability();
    List<TailStratum> split = new ArrayList<>();
    List<TailStratum> direct = new ArrayList<>();
    while (true) {
      if (schedule != null) {
        SplittingRuns.RunSeries series = splitting(schedule, triggers, key);
        // Where the triggers may be the whole tail, a few runs show whether it has more.
        if (mayBeAll && split.isEmpty()) {
          extend(split, Math.min(scale * splitRuns, FEWEST_RUNS), schedule.largestSize(), series);
        }
        if (!mayBeAll || holdsShare(split, start(survey).probability())) {
          extend(split, scale * splitRuns, schedule.largestSize(), series);
        }
      }
      extend(direct, scale * directRuns, directSize, direct(triggers, directSize, floor, key));
      TailSample sample =
          new TailSample(
              domain, floor, List.of(TailStratum.merge(split), TailStratum.merge(direct)), key);
      double growthNeeded =
          sample.isComplete() ? TailPrecision.growthNeeded(sample, options, confidence) : 1;
      if (growthNeeded <= 1 || (scale >= limit && options.precision().isEmpty())) {
        return sample;
      }
      double next = scale * Math.min(MAX_GROWTH_PER_ROUND, 1.1 * growthNeeded);
      double perScale = (spent - before) / scale;
      if (options.budget().isEmpty() && sample.size() > 0) {
        affordable(1, (Math.min(growthNeeded, 4 * MAX_GROWTH_PER_ROUND) - 1) * scale * perScale);
      }
      next = scale + affordable(next - scale, perScale);
      requireRoomFor(sample.pooled() * next / scale);
      if (next < 1.05 * scale) {
        return sample;
      }
      scale = next;
    }
  }

  /** Whether some runs have found more than a negligible share of a probability. */
  private static boolean holdsShare(List<TailStratum> runs, double probability) {
    TailStratum all = TailStratum.merge(runs);
    double found = all.worlds().stream().mapToDouble(TailWorld::weight).sum();
    return found > TriggerSearch.NEGLIGIBLE * probability * (double) all.roots();
  }

  private void requireRoomFor(double worlds) {
    if (worlds * BYTES_PER_WORLD > resources.memoryBytes()) {
      throw TailErrors.memory();
    }
  }

  /**
   * The part of some work that fits in the budget. If the user has set none and the default is too
   * small, it fails.
   */
  private double affordable(double amount, double drawsEach) {
    double left = Math.max(0, options.maxDraws() - spent);
    if (amount * drawsEach > left && options.budget().isEmpty()) {
      throw TailErrors.tooManyDraws(spent + amount * drawsEach, options.maxDraws());
    }
    return Math.max(Double.MIN_NORMAL, Math.min(amount, left / drawsEach));
  }

  private static SplittingRuns.RunSeries splitting(
      RunPlan schedule, TailTriggers triggers, long key) {
    return (model, run, resources) ->
        schedule.run(model, triggers, StreamKeys.combine(key, 2L * run), resources);
  }

  private static SplittingRuns.RunSeries direct(
      TailTriggers triggers, int size, double floor, long key) {
    return (model, run, resources) ->
        triggers.run(model, size, floor, StreamKeys.combine(key, 2L * run + 1), resources);
  }

  private void extend(
      List<TailStratum> runs, double wanted, int size, SplittingRuns.RunSeries series) {
    int first = runs.size();
    int count = Math.max(0, (int) Math.ceil(wanted) - first);
    List<TailStratum> added =
        remote == null ? run(series, first, count, size) : remote.run(series, first, first + count);
    for (TailStratum each : added) {
      runs.add(each);
      spent += each.draws();
    }
  }

  private List<TailStratum> run(SplittingRuns.RunSeries series, int first, int count, int size) {
    TailStratum[] added = new TailStratum[count];
    AtomicInteger done = new AtomicInteger(first);
    long fitting = resources.memoryBytes() / (Math.max(1, values) * size * Double.BYTES);
    WorkerThreads.forEach(
        (int) Math.max(1, Math.min(resources.threads(), fitting)),
        count,
        i -> {
          CancellationPoint.poll();
          added[i] = series.run(model, first + i, resources);
          resources.progress().accept(done.incrementAndGet() / (first + count + 1.0));
        });
    return List.of(added);
  }

  /** The most versions that one run may hold. */
  private int maxSize() {
    long room = Math.min(VALUES_PER_RUN, resources.memoryBytes() / Double.BYTES / 2);
    long needed = Math.max(1, values);
    if (needed * LEAST_SIZE * Double.BYTES > resources.memoryBytes()) {
      throw TailErrors.memory();
    }
    return (int) Math.max(LEAST_SIZE, Math.min(MAX_SIZE, room / needed));
  }
}
