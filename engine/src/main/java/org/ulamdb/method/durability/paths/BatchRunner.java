package org.ulamdb.method.durability.paths;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.exec.runtime.WorkerThreads;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.spi.UlamException;

/**
 * Runs batches of root paths for one question, on threads or on a cluster, and counts their steps.
 * A batch's key follows from its number, and results are taken in that order, so the threads change
 * nothing.
 */
public final class BatchRunner {
  private static final int MIN_WIDTH = 1024;
  public static final int MAX_WIDTH = 4096;

  /** A short horizon gets wider batches, up to about this many steps. */
  private static final int STEPS_PER_BATCH = 1 << 16;

  private final DurabilityQuestion question;
  private final int threads;
  private final Queue<PathSimulator> idleOrdinary = new ConcurrentLinkedQueue<>();
  private final Queue<PathSimulator> idleStretched = new ConcurrentLinkedQueue<>();
  private @Nullable Remote remote;
  private MoveTriggers triggers = MoveTriggers.NONE;
  private long started;
  private long steps;
  private boolean sawNull;

  /** A batch that has run, with the weight that hit for each of its roots. */
  public record Finished(PathSimulator.Batch batch, double[] byRoot) {}

  /**
   * A batch's outcome in the form that is sent: only the roots that have hit, with their weights.
   */
  public record SparseOutcome(PathSimulator.Outcome outcome, int[] hits, double[] weights)
      implements Serializable {
    public static SparseOutcome of(PathSimulator.Outcome outcome, double[] byRoot) {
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
  public interface Remote {
    /**
     * Runs some batches, and throws the error of the first that fails.
     *
     * @param upcoming guesses the batches after these, from 0
     */
    List<SparseOutcome> run(
        PathEvent event,
        SplittingDesign design,
        List<PathSimulator.Batch> batches,
        IntFunction<PathSimulator.Batch> upcoming);
  }

  public BatchRunner(DurabilityQuestion question, int threads) {
    this.question = question;
    this.threads = threads;
  }

  /** Has a cluster run the batches of a design. Pilot runs stay in this process. */
  public void runOn(Remote cluster) {
    remote = cluster;
  }

  /** Has the batches that stretch numbers sample some triggers too. */
  public void sampleToo(MoveTriggers found) {
    triggers = found;
  }

  /** All steps so far. */
  public long steps() {
    return steps;
  }

  /** Counts steps that were simulated outside any batch. */
  public void add(long more) {
    steps += more;
  }

  public boolean sawNull() {
    return sawNull;
  }

  /** The usual number of roots in a batch. */
  public int width() {
    return Math.max(MIN_WIDTH, Math.min(STEPS_PER_BATCH / question.horizon(), MAX_WIDTH));
  }

  /** The most roots that are sure to fit a number of steps, if each is split into so many paths. */
  public long rootsFor(long allowed, int pathsPerRoot) {
    return allowed / pathsPerRoot / question.horizon();
  }

  public PathSimulator.Batch next(int roots, int pathsPerRoot, double stretch) {
    return batch(started++, roots, pathsPerRoot, stretch);
  }

  /** A batch that is only looked at, and leaves the keys of the others as they are. */
  public PathSimulator.Batch aside(int roots, double stretch) {
    return batch(Long.MIN_VALUE, roots, 1, stretch);
  }

  private PathSimulator.Batch batch(long number, int roots, int pathsPerRoot, double stretch) {
    return new PathSimulator.Batch(
        StreamKeys.combine(question.key(), number),
        roots,
        (long) roots * pathsPerRoot * question.horizon(),
        stretch,
        stretch > 0 ? triggers : MoveTriggers.NONE);
  }

  /** Runs a batch without counting it. Any thread may. */
  public PathSimulator.Outcome simulate(
      PathSimulator.Batch batch, ResamplingPolicy resampling, PathSimulator.Observer observer) {
    boolean stretched = batch.stretch() > 0;
    Queue<PathSimulator> idle = stretched ? idleStretched : idleOrdinary;
    PathSimulator simulation = idle.poll();
    if (simulation == null) {
      simulation = new PathSimulator(question, stretched);
    }
    PathSimulator.Outcome outcome = simulation.run(batch, resampling, observer);
    idle.add(simulation);
    return outcome;
  }

  /** Runs a batch and counts it. Any thread may. */
  public PathSimulator.Outcome run(
      PathSimulator.Batch batch, ResamplingPolicy resampling, PathSimulator.Observer observer) {
    return count(simulate(batch, resampling, observer));
  }

  private synchronized PathSimulator.Outcome count(PathSimulator.Outcome outcome) {
    steps += outcome.steps();
    sawNull |= outcome.sawNull();
    return outcome;
  }

  /** Sums the weight that hits by root. */
  public static PathSimulator.Observer addingTo(double[] byRoot) {
    return (paths, path) -> byRoot[paths.tags()[path]] += paths.weights()[path];
  }

  /** Runs a batch, and returns the weight that hit for each root. */
  public Finished run(PathSimulator.Batch batch, ResamplingPolicy resampling) {
    double[] byRoot = new double[batch.roots()];
    run(batch, resampling, addingTo(byRoot));
    return new Finished(batch, byRoot);
  }

  /** Runs some roots under a design, in batches of at most a width. */
  public List<Finished> run(SplittingDesign design, long roots, int width) {
    List<PathSimulator.Batch> batches = new ArrayList<>();
    for (long left = roots; left > 0; left -= width) {
      batches.add(next((int) Math.min(left, width), design.pathsPerRoot(), design.stretch()));
    }
    if (remote == null) {
      return inParallel(batches.size(), i -> run(batches.get(i), design.resampling()));
    }
    List<Finished> finished = new ArrayList<>();
    IntFunction<PathSimulator.Batch> upcoming =
        i -> batch(started + i, width, design.pathsPerRoot(), design.stretch());
    for (SparseOutcome ran : remote.run(question.event(), design, batches, upcoming)) {
      PathSimulator.Batch batch = batches.get(finished.size());
      count(ran.outcome());
      finished.add(new Finished(batch, ran.byRoot(batch.roots())));
    }
    return finished;
  }

  public <T> List<T> inParallel(int count, IntFunction<T> task) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    long before = steps;
    try {
      WorkerThreads.forEach(threads, count, i -> results.set(i, task.apply(i)));
    } catch (UlamException failure) {
      // How many of the other tasks had finished depends on the threads.
      steps = before;
      throw failure;
    }
    return results;
  }
}
