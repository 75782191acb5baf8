package org.ulamdb.method.tail;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ulamdb.cluster.WorkerPool;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.Diagnostic;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.estimate.MessageNumbers;
import org.ulamdb.estimate.statistics.Allowance;
import org.ulamdb.estimate.statistics.ClampedMean;
import org.ulamdb.estimate.statistics.ConfidenceLevel;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.lineage.CTableRow;
import org.ulamdb.lineage.NoLineageException;
import org.ulamdb.lineage.Terms;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.rare.splitting.FailureModeSampler;
import org.ulamdb.rare.splitting.FailureModes;
import org.ulamdb.rare.splitting.LineageTail;
import org.ulamdb.rare.splitting.SamplerResources;
import org.ulamdb.rare.splitting.SplittingRuns;
import org.ulamdb.rare.splitting.TailSplittingSampler;
import org.ulamdb.rare.stress.StressTest;
import org.ulamdb.rare.stress.StressedQuery;
import org.ulamdb.rare.tail.TailDomain;
import org.ulamdb.rare.tail.TailErrors;
import org.ulamdb.rare.tail.TailOptions;
import org.ulamdb.rare.tail.TailOptions.Method;
import org.ulamdb.rare.tail.TailOutcome;
import org.ulamdb.rare.tail.TailQuery;
import org.ulamdb.rare.tail.TailSample;
import org.ulamdb.spi.UlamException;

/**
 * The estimator for DOMAIN: it samples the tail of each group of a query by rejection or by
 * splitting, whichever was asked for or is quicker.
 */
public final class TailEstimator {
  /**
   * On the lineage, updating one version at one level takes about as long as this many plain
   * worlds.
   */
  private static final int COST_OF_UPDATE = 5;

  /** The same where the whole query must be run again for each attempt. */
  private static final int COST_OF_RERUN = 60;

  /** For a larger model, splitting would take far longer than rejection has. */
  private static final int MOST_DRAWS_TO_SPLIT = 20_000;

  private static final int MOST_DRAWS_TO_RERUN = 500;

  private static final double MOVED = 0.05;

  /** The sample that a stress test assumes, where it only asks whether a mean exists. */
  private static final int USUAL_WORLDS = 1000;

  private static final int MAX_WORLDS = 1_000_000_000;
  private static final long KEY = StreamKeys.ofText("DOMAIN");

  private final TailQuery query;
  private final TailOptions options;
  private final ConfidenceLevel confidence;
  private final SamplerResources resources;
  private final long key;
  private final TailRejectionSampler rejection;
  private final Optional<Supplier<WorkerPool<SplittingRuns>>> crew;
  private final Optional<Supplier<Operator>> stressed;
  private final Map<GroupKey, GroupTail> tails = new HashMap<>();

  /** The result for a group, and the method that gave it. */
  record GroupTail(GroupKey group, Method method, TailOutcome outcome) {}

  public TailEstimator(
      TailQuery query,
      TailOptions options,
      double confidence,
      long seed,
      TailExecution where,
      SamplerResources resources) {
    this.query = query;
    this.options = options;
    this.confidence = new ConfidenceLevel(confidence);
    this.resources = resources;
    key = StreamKeys.combine(seed, KEY);
    rejection =
        new TailRejectionSampler(
            query.over(where.plainWorlds()),
            options,
            this.confidence,
            where,
            resources.memoryBytes(),
            key);
    crew = where.crew();
    stressed = where.stressed();
  }

  /** Does the sampling, and returns what reports it. */
  public TailReport run() {
    String remark = "";
    if (options.method() == Method.REJECTION) {
      rejectOnly();
    } else {
      boolean mayReject = options.method() == Method.AUTO && !options.isTunedByHand();
      if (mayReject) {
        rejection.run(
            Math.min(
                breakEvenWorlds(COST_OF_UPDATE),
                options.budget().isEmpty() ? MAX_WORLDS : affordableWorlds()));
      }
      if (!rejection.isFinished()) {
        remark = split(mayReject);
      }
    }
    int sharing = Math.max(1, tails.size() + rejection.done().size());
    rejection.done().forEach((group, sample) -> tails.put(group, rejected(group, sample)));
    Map<GroupKey, Allowance> lacking = lackingOutcomes();
    if (options.method() == Method.AUTO) {
      splitWhereRareIsCostly(lacking);
    }
    if (options.method() != Method.REJECTION && options.aimsAtError()) {
      samplePastTies();
    }
    List<GroupTail> sorted =
        tails.values().stream()
            .sorted(Comparator.comparing(tail -> query.subject(tail.group())))
            .toList();
    return new TailReport(
        query, options, confidence, sorted, lacking, rejection.draws() / sharing, remark);
  }

  /** The number of plain worlds that take as long as splitting does near the break-even point. */
  private double breakEvenWorlds(double costOfVersion) {
    double error = options.targetError();
    double versions = 75 / (error * error) + 5.0 * options.worlds();
    return Math.min(MAX_WORLDS, costOfVersion * versions);
  }

  private GroupTail rejected(GroupKey group, TailSample sample) {
    String how = MessageNumbers.count(sample.roots(), "world");
    return new GroupTail(
        group,
        Method.REJECTION,
        sample.size() > 0 && sample.isComplete()
            ? new TailOutcome.Sampled(sample, 0, how, List.of())
            : new TailOutcome.NoHit(sample.roots()));
  }

  private double drawsPerWorld() {
    rejection.explore();
    return Math.max(1, (double) rejection.draws() / rejection.worlds());
  }

  private double affordableWorlds() {
    return Math.min(MAX_WORLDS, options.maxDraws() / drawsPerWorld());
  }

  private void rejectOnly() {
    double limit = affordableWorlds();
    rejection.run(limit);
    if (rejection.isFinished()) {
      return;
    }
    if (options.budget().isEmpty() || limit == MAX_WORLDS) {
      throw TailErrors.tooManyWorlds(rejection.needed(), limit, limit < MAX_WORLDS);
    }
    if (limit > rejection.worlds()) {
      rejection.extendTo((long) limit);
    }
    rejection.open().forEach((group, sample) -> tails.put(group, rejected(group, sample)));
  }

  /**
   * Samples by splitting the groups that rejection has left. Returns a remark for EXPLAIN ANALYZE
   * if the lineage could not be used.
   */
  private String split(boolean mayReject) {
    try {
      SplittingRuns models = new SplittingRuns(query, resources);
      models.rows().keySet().removeAll(rejection.done().keySet());
      sample(models.rows().keySet(), models, 0);
      return "";
    } catch (NoLineageException e) {
      tails.clear();
      long drawsPerWorld = (long) drawsPerWorld();
      if (mayReject) {
        double limit =
            breakEvenWorlds((double) COST_OF_RERUN * Math.max(1, rejection.open().size()));
        rejection.run(Math.min(limit, affordableWorlds()));
      }
      Set<GroupKey> groups =
          new HashSet<>(mayReject ? rejection.open().keySet() : rejection.release());
      if (query.groups().keys().isEmpty() && !rejection.isFinished()) {
        groups.add(new GroupKey(List.of()));
      }
      sample(groups, new SplittingRuns(query, resources), drawsPerWorld);
      return groups.isEmpty() ? "" : "the query is run again for each move, because of " + e.part();
    }
  }

  /**
   * What the interval of each shortfall lacks, where that is anything. Rejection has enough worlds
   * for a tail's probability long before it meets a catastrophe.
   */
  private Map<GroupKey, Allowance> lackingOutcomes() {
    Map<GroupKey, Allowance> lacking = new HashMap<>();
    if (stressed.isEmpty()) {
      return lacking;
    }
    ColumnLayout layout =
        new ColumnLayout(
            query.groups().fields(), query.groups().keys(), List.of(query.measureColumn()));
    long memory = resources.memoryBytes() / 2;
    StressTest stress =
        new StressTest(
            new StressedQuery(
                stressed.get().get(),
                query.lineage(),
                layout,
                rejection.worlds() > 0 ? drawsPerWorld() : Double.NaN,
                tails.size(),
                memory),
            Math.max(USUAL_WORLDS, rejection.worlds()),
            1,
            confidence,
            key,
            memory);
    for (GroupTail tail : tails.values()) {
      if (tail.outcome() instanceof TailOutcome.Sampled sampled) {
        ClampedMean figure = sampled.sample().clampedMean();
        Allowance allowance =
            tail.method() == Method.REJECTION
                ? stress.allowance(tail.group(), 0, figure)
                : stress.divergence(tail.group(), 0, figure);
        if (!allowance.isNone()) {
          lacking.put(tail.group(), allowance.times(1 / sampled.sample().probability()));
        }
      }
    }
    return lacking;
  }

  /** Splitting samples such outcomes directly, and also one that rejection has met by luck. */
  private void splitWhereRareIsCostly(Map<GroupKey, Allowance> lacking) {
    Set<GroupKey> groups = new HashSet<>(lacking.keySet());
    groups.addAll(Maps.filterValues(rejection.done(), TailSample::hasOutlier).keySet());
    groups.removeIf(group -> lacking.getOrDefault(group, Allowance.NONE).isInfinite());
    if (groups.isEmpty() || drawsPerWorld() > MOST_DRAWS_TO_SPLIT) {
      return;
    }
    Map<GroupKey, Double> before = Maps.toMap(groups, this::shortfall);
    SplittingRuns models = new SplittingRuns(query, resources);
    try {
      sample(groups, models, 0);
    } catch (NoLineageException e) {
      if (drawsPerWorld() * groups.size() > MOST_DRAWS_TO_RERUN) {
        return;
      }
      sample(groups, models, (long) drawsPerWorld());
    }
    // A mean that has hardly moved shows that splitting has not found them either.
    groups.stream()
        .filter(
            group ->
                Math.abs(shortfall(group) - requireNonNull(before.get(group)))
                    > MOVED * lacking.getOrDefault(group, Allowance.NONE).largest())
        .forEach(lacking::remove);
  }

  private double shortfall(GroupKey group) {
    return requireNonNull(tails.get(group)).outcome() instanceof TailOutcome.Sampled sampled
        ? sampled.sample().shortfall()
        : Double.NaN;
  }

  /** Takes the draws of a plain world if the query is run for each move, and otherwise 0. */
  private void sample(Set<GroupKey> groups, SplittingRuns models, long drawsPerWorld) {
    int finished = 0;
    for (GroupKey group : inOrder(groups)) {
      int before = finished++;
      SamplerResources share =
          resources.reportingTo(
              done -> resources.progress().accept((before + done) / groups.size()));
      TailOutcome outcome =
          sample(
              new SplittingRuns.Subject(group, drawsPerWorld), models, query.domain(), key, share);
      tails.put(group, new GroupTail(group, Method.GIBBS, outcome));
    }
  }

  private List<GroupKey> inOrder(Collection<GroupKey> groups) {
    return groups.stream().sorted(Comparator.comparing(query::subject)).toList();
  }

  private TailOutcome sample(
      SplittingRuns.Subject subject,
      SplittingRuns models,
      TailDomain domain,
      long stream,
      SamplerResources share) {
    long own = query.keyOf(subject.group(), stream);
    IntFunction<TailSplittingSampler> samplerOf =
        mode -> {
          SplittingRuns.Subject part =
              new SplittingRuns.Subject(subject.group(), subject.drawsPerWorld(), mode);
          TailSplittingSampler sampler =
              new TailSplittingSampler(
                  models.modelOf(part),
                  domain,
                  options,
                  confidence,
                  FailureModeSampler.key(own, mode),
                  share);
          crew.ifPresent(slots -> sampler.runOn(on(slots.get(), part)));
          return sampler;
        };
    if (subject.drawsPerWorld() > 0) {
      return samplerOf.apply(FailureModes.WHOLE).sample();
    }
    CTableRow row = requireNonNull(models.rows().get(subject.group()));
    return new LineageTail(
            Terms.where(row.condition(), row.value(query.measureColumn())),
            row.values().subList(0, query.shown().fields().size()),
            domain,
            options,
            confidence,
            own,
            share)
        .sample(models.modesOf(subject.group()), samplerOf);
  }

  private static SplittingRuns.RemoteRunner on(
      WorkerPool<SplittingRuns> crew, SplittingRuns.Subject subject) {
    return (series, from, to) ->
        crew.map(
            IntStream.range(from, to).boxed().toList(),
            (runs, number) -> runs.run(series, subject, number));
  }

  /**
   * Where ties fill most of a tail, its shortfall hangs on the worlds past them, which may be far
   * rarer than the tail. They are then sampled as a tail of their own.
   */
  private void samplePastTies() {
    List<GroupKey> groups =
        inOrder(
            tails.values().stream()
                .filter(
                    tail ->
                        tail.outcome() instanceof TailOutcome.Sampled sampled
                            && sampled.sample().lacksWorldsPastTies(options.targetError()))
                .map(GroupTail::group)
                .toList());
    Map<GroupKey, GroupTail> better = new HashMap<>();
    SplittingRuns models = new SplittingRuns(query, resources);
    try {
      groups.forEach(
          group ->
              better.put(group, withWorldsPastTies(new SplittingRuns.Subject(group, 0), models)));
    } catch (NoLineageException e) {
      long drawsPerWorld = (long) drawsPerWorld();
      groups.forEach(
          group ->
              better.put(
                  group,
                  withWorldsPastTies(new SplittingRuns.Subject(group, drawsPerWorld), models)));
    }
    tails.putAll(better);
  }

  private GroupTail withWorldsPastTies(SplittingRuns.Subject subject, SplittingRuns models) {
    GroupTail tail = requireNonNull(tails.get(subject.group()));
    TailOutcome.Sampled first = (TailOutcome.Sampled) tail.outcome();
    TailDomain past = query.domain().past(first.sample().thresholdScore());
    try {
      return sample(subject, models, past, StreamKeys.combine(key, 1), resources)
              instanceof TailOutcome.Sampled found
          ? new GroupTail(
              tail.group(),
              Method.GIBBS,
              new TailOutcome.Sampled(
                  first.sample().withWorldsPastTies(found.sample()),
                  first.draws() + found.draws(),
                  first.how() + ", and past the ties " + found.how(),
                  found.diagnostics()))
          : tail;
    } catch (UlamException e) {
      if (e.kind() != UlamException.Kind.RESOURCE) {
        throw e;
      }
      Diagnostic diagnostic =
          first.sample().hasWorldsPastThreshold()
              ? Diagnostic.TAIL_IMPRECISE
              : Diagnostic.TAIL_PLATEAU;
      return new GroupTail(
          tail.group(),
          tail.method(),
          new TailOutcome.Sampled(first.sample(), first.draws(), first.how(), List.of(diagnostic)));
    }
  }
}
