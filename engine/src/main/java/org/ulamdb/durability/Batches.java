package org.ulamdb.durability;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.exec.Workers;
import org.ulamdb.random.Keys;
import org.ulamdb.spi.UlamException;

/**
 * Runs batches of root paths for one question, on threads or on a cluster, and counts their steps.
 * A batch's key follows from its number, and results are taken in that order, so the threads change
 * nothing.
 */
final class Batches {
  private static final int MIN_WIDTH = 1024;
  static final int MAX_WIDTH = 4096;

  /** A short horizon gets wider batches, up to about this many steps. */
  private static final int STEPS_PER_BATCH = 1 << 16;

  private final Question question;
  private final int threads;
  private final Runnable checkCancelled;
  private final Queue<Simulation> idleOrdinary = new ConcurrentLinkedQueue<>();
  private final Queue<Simulation> idleStretched = new ConcurrentLinkedQueue<>();
  private @Nullable Remote remote;
  private long started;
  private long steps;
  private boolean sawNull;

  /** A batch that has run, with the weight that hit for each of its roots. */
  record Finished(Simulation.Batch batch, double[] byRoot) {}

  /**
   * A batch's outcome in the form that is sent: only the roots that have hit, with their weights.
   */
  record SparseOutcome(Simulation.Outcome outcome, int[] hits, double[] weights)
      implements Serializable {
    static SparseOutcome of(Simulation.Outcome outcome, double[] byRoot) {
      int[] hits = IntStream.range(0, byRoot.length).filter(root -> byRoot[root] != 0).toArray();
      return new SparseOutcome(
          outcome, hits, IntStream.of(hits).mapToDouble(i -> byRoot[i]).toArray());
    }

    double[] byRoot(int roots) {
      double[] all = new double[roots];
      for (int i = 0; i < hits.length; i++) {
        all[hits[i]] = weights[i];
      }
      return all;
    }
  }

  /** Runs batches in other processes. */
  interface Remote {
    /**
     * Runs some batches, and throws the error of the first that fails.
     *
     * @param upcoming guesses the batches after these, from 0
     */
    List<SparseOutcome> run(
        Event event,
        Design design,
        List<Simulation.Batch> batches,
        IntFunction<Simulation.Batch> upcoming);
  }

  Batches(Question question, int threads, Runnable checkCancelled) {
    this.question = question;
    this.threads = threads;
    this.checkCancelled = checkCancelled;
  }

  /** Has a cluster run the batches of a design. Pilot runs stay in this process. */
  void runOn(Remote cluster) {
    remote = cluster;
  }

  /** All steps so far. */
  long steps() {
    return steps;
  }

  /** Counts steps that were simulated outside any batch. */
  void add(long more) {
    steps += more;
  }

  void checkCancelled() {
    checkCancelled.run();
  }

  boolean sawNull() {
    return sawNull;
  }

  /** The usual number of roots in a batch. */
  int width() {
    return Math.max(MIN_WIDTH, Math.min(STEPS_PER_BATCH / question.horizon(), MAX_WIDTH));
  }

  /** The most roots that are sure to fit a number of steps, if each is split into so many paths. */
  long rootsFor(long allowed, int pathsPerRoot) {
    return allowed / pathsPerRoot / question.horizon();
  }

  Simulation.Batch next(int roots, int pathsPerRoot, double stretch) {
    return batch(started++, roots, pathsPerRoot, stretch);
  }

  private Simulation.Batch batch(long number, int roots, int pathsPerRoot, double stretch) {
    return new Simulation.Batch(
        Keys.combine(question.key(), number),
        roots,
        (long) roots * pathsPerRoot * question.horizon(),
        stretch);
  }

  /** Runs a batch without counting it. Any thread may. */
  Simulation.Outcome simulate(
      Simulation.Batch batch, Steering resampling, Simulation.Observer observer) {
    boolean stretched = batch.stretch() > 0;
    Queue<Simulation> idle = stretched ? idleStretched : idleOrdinary;
    Simulation simulation = idle.poll();
    if (simulation == null) {
      simulation = new Simulation(question, stretched, checkCancelled);
    }
    Simulation.Outcome outcome = simulation.run(batch, resampling, observer);
    idle.add(simulation);
    return outcome;
  }

  /** Runs a batch and counts it. Any thread may. */
  Simulation.Outcome run(
      Simulation.Batch batch, Steering resampling, Simulation.Observer observer) {
    return count(simulate(batch, resampling, observer));
  }

  private synchronized Simulation.Outcome count(Simulation.Outcome outcome) {
    steps += outcome.steps();
    sawNull |= outcome.sawNull();
    return outcome;
  }

  /** Sums the weight that hits by root. */
  static Simulation.Observer addingTo(double[] byRoot) {
    return (paths, path) -> byRoot[paths.tags()[path]] += paths.weights()[path];
  }

  /** Runs a batch, and returns the weight that hit for each root. */
  Finished run(Simulation.Batch batch, Steering resampling) {
    double[] byRoot = new double[batch.roots()];
    run(batch, resampling, addingTo(byRoot));
    return new Finished(batch, byRoot);
  }

  /** Runs some roots under a design, in batches of at most a width. */
  List<Finished> run(Design design, long roots, int width) {
    List<Simulation.Batch> batches = new ArrayList<>();
    for (long left = roots; left > 0; left -= width) {
      batches.add(next((int) Math.min(left, width), design.pathsPerRoot(), design.stretch()));
    }
    if (remote == null) {
      return inParallel(batches.size(), i -> run(batches.get(i), design.resampling()));
    }
    List<Finished> finished = new ArrayList<>();
    IntFunction<Simulation.Batch> upcoming =
        i -> batch(started + i, width, design.pathsPerRoot(), design.stretch());
    for (SparseOutcome ran : remote.run(question.event(), design, batches, upcoming)) {
      Simulation.Batch batch = batches.get(finished.size());
      count(ran.outcome());
      finished.add(new Finished(batch, ran.byRoot(batch.roots())));
    }
    return finished;
  }

  <T> List<T> inParallel(int count, IntFunction<T> task) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    long before = steps;
    try {
      Workers.forEach(threads, count, i -> results.set(i, task.apply(i)));
    } catch (UlamException failure) {
      // How many of the other tasks had finished depends on the threads.
      steps = before;
      throw failure;
    }
    return results;
  }
}
