package org.ulamdb.tail;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.ulamdb.cluster.Crew;
import org.ulamdb.inference.Diagnostic;
import org.ulamdb.inference.Key;
import org.ulamdb.inference.Wording;
import org.ulamdb.lineage.NoLineage;
import org.ulamdb.random.Keys;
import org.ulamdb.spi.UlamException;
import org.ulamdb.stats.Confidence;
import org.ulamdb.tail.TailOptions.Method;

/**
 * The estimator for DOMAIN: it samples the tail of each group of a query by rejection or by
 * splitting, whichever was asked for or is quicker.
 */
public final class Tails {
  /**
   * On the lineage, updating one version at one level takes about as long as this many plain
   * worlds.
   */
  private static final int COST_OF_UPDATE = 5;

  /** The same where the whole query must be run again for each attempt. */
  private static final int COST_OF_RERUN = 60;

  private static final int MAX_WORLDS = 1_000_000_000;
  private static final long KEY = Keys.ofText("DOMAIN");

  private final TailQuery query;
  private final TailOptions options;
  private final Confidence confidence;
  private final Resources resources;
  private final long key;
  private final Rejection rejection;
  private final Optional<Supplier<Crew<TailRuns>>> crew;
  private final Map<Key, GroupTail> tails = new HashMap<>();

  /** The result for a group, and the method that gave it. */
  record GroupTail(Key group, Method method, Outcome outcome) {}

  public Tails(
      TailQuery query,
      TailOptions options,
      double confidence,
      long seed,
      Means where,
      Resources resources) {
    this.query = query;
    this.options = options;
    this.confidence = new Confidence(confidence);
    this.resources = resources;
    key = Keys.combine(seed, KEY);
    rejection =
        new Rejection(
            query.over(where.plainWorlds()),
            options,
            this.confidence,
            where.execution(),
            where.groups(),
            resources.memoryBytes(),
            key);
    crew = where.crew();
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
    if (options.method() != Method.REJECTION && options.aimsAtError()) {
      samplePastTies();
    }
    List<GroupTail> sorted =
        tails.values().stream()
            .sorted(Comparator.comparing(tail -> query.subject(tail.group())))
            .toList();
    return new TailReport(query, options, confidence, sorted, rejection.draws() / sharing, remark);
  }

  /** The number of plain worlds that take as long as splitting does near the break-even point. */
  private double breakEvenWorlds(double costOfVersion) {
    double error = options.targetError();
    double versions = 75 / (error * error) + 5.0 * options.worlds();
    return Math.min(MAX_WORLDS, costOfVersion * versions);
  }

  private GroupTail rejected(Key group, TailSample sample) {
    String how = Wording.count(sample.roots(), "world");
    return new GroupTail(
        group,
        Method.REJECTION,
        sample.size() > 0 && sample.isComplete()
            ? new Outcome.Sampled(sample, 0, how, List.of())
            : new Outcome.NoHit(sample.roots()));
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
      throw Refusals.tooManyWorlds(rejection.needed(), limit, limit < MAX_WORLDS);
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
      TailRuns models = new TailRuns(query, resources);
      models.rows().keySet().removeAll(rejection.done().keySet());
      sample(models.rows().keySet(), models, 0);
      return "";
    } catch (NoLineage e) {
      tails.clear();
      long drawsPerWorld = (long) drawsPerWorld();
      if (mayReject) {
        double limit =
            breakEvenWorlds((double) COST_OF_RERUN * Math.max(1, rejection.open().size()));
        rejection.run(Math.min(limit, affordableWorlds()));
      }
      Set<Key> groups = new HashSet<>(mayReject ? rejection.open().keySet() : rejection.release());
      if (query.groups().keys().isEmpty() && !rejection.isFinished()) {
        groups.add(new Key(List.of()));
      }
      sample(groups, new TailRuns(query, resources), drawsPerWorld);
      return groups.isEmpty() ? "" : "the query is run again for each move, because of " + e.part();
    }
  }

  /** Takes the draws of a plain world if the query is run for each move, and otherwise 0. */
  private void sample(Set<Key> groups, TailRuns models, long drawsPerWorld) {
    for (Key group : inOrder(groups)) {
      int before = tails.size();
      Resources share =
          resources.reportingTo(
              done -> resources.progress().accept((before + done) / groups.size()));
      Outcome outcome =
          sample(new TailRuns.Subject(group, drawsPerWorld), models, query.domain(), key, share);
      tails.put(group, new GroupTail(group, Method.GIBBS, outcome));
    }
  }

  private List<Key> inOrder(Collection<Key> groups) {
    return groups.stream().sorted(Comparator.comparing(query::subject)).toList();
  }

  private Outcome sample(
      TailRuns.Subject subject, TailRuns models, Domain domain, long stream, Resources share) {
    long own = Keys.combine(stream, subject.group().hash());
    TailSampler sampler =
        new TailSampler(models.modelOf(subject), domain, options, confidence, own, share);
    crew.ifPresent(slots -> sampler.runOn(TailRuns.on(slots.get(), subject)));
    return sampler.sample();
  }

  /**
   * Where ties fill most of a tail, its shortfall hangs on the worlds past them, which may be far
   * rarer than the tail. They are then sampled as a tail of their own.
   */
  private void samplePastTies() {
    List<Key> groups =
        inOrder(
            tails.values().stream()
                .filter(
                    tail ->
                        tail.outcome() instanceof Outcome.Sampled sampled
                            && sampled.sample().lacksWorldsPastTies(options.targetError()))
                .map(GroupTail::group)
                .toList());
    Map<Key, GroupTail> better = new HashMap<>();
    TailRuns models = new TailRuns(query, resources);
    try {
      groups.forEach(
          group -> better.put(group, withWorldsPastTies(new TailRuns.Subject(group, 0), models)));
    } catch (NoLineage e) {
      long drawsPerWorld = (long) drawsPerWorld();
      groups.forEach(
          group ->
              better.put(
                  group, withWorldsPastTies(new TailRuns.Subject(group, drawsPerWorld), models)));
    }
    tails.putAll(better);
  }

  private GroupTail withWorldsPastTies(TailRuns.Subject subject, TailRuns models) {
    GroupTail tail = requireNonNull(tails.get(subject.group()));
    Outcome.Sampled first = (Outcome.Sampled) tail.outcome();
    Domain past = query.domain().past(first.sample().thresholdScore());
    try {
      return sample(subject, models, past, Keys.combine(key, 1), resources)
              instanceof Outcome.Sampled found
          ? new GroupTail(
              tail.group(),
              Method.GIBBS,
              new Outcome.Sampled(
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
          new Outcome.Sampled(first.sample(), first.draws(), first.how(), List.of(diagnostic)));
    }
  }
}
