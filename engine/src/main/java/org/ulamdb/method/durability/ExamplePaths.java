package org.ulamdb.method.durability;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.method.durability.paths.BatchRunner;
import org.ulamdb.method.durability.paths.DurabilityQuestion;
import org.ulamdb.method.durability.paths.PathPopulation;
import org.ulamdb.method.durability.paths.PathSimulator;
import org.ulamdb.method.durability.paths.SplittingDesign;
import org.ulamdb.random.RandomStream;

/**
 * Finds example paths that meet the condition, by replay. No history is kept while estimating. The
 * first batches that hit are run again, with the same keys, and only the descendants of a few
 * chosen roots are followed.
 */
final class ExamplePaths {
  /**
   * The roots to choose from for each example, so that those of little weight can be passed over.
   */
  private static final int CHOICE = 8;

  private static final int MAX_BATCHES = 16;

  private final DurabilityQuestion question;
  private final int wanted;
  private final RandomStream random = new RandomStream();
  private final List<Candidate> candidates = new ArrayList<>();
  private int batchesWithHits;

  /**
   * Weighted sampling by an exponential race: the time's rate is the root's weight, and the
   * earliest are chosen.
   */
  private record Candidate(PathSimulator.Batch batch, int root, double time) {}

  /** A path, from its last state back. */
  private record History(@Nullable History before, List<ColumnVector[]> state) {}

  ExamplePaths(DurabilityQuestion question, int wanted) {
    this.question = question;
    this.wanted = wanted;
    random.open(question.key(), 0);
  }

  void offer(BatchRunner.Finished finished) {
    int before = candidates.size();
    if (before >= CHOICE * wanted || batchesWithHits == MAX_BATCHES) {
      return;
    }
    double[] byRoot = finished.byRoot();
    for (int root = 0; root < byRoot.length; root++) {
      if (byRoot[root] > 0) {
        candidates.add(
            new Candidate(finished.batch(), root, random.nextExponential() / byRoot[root]));
      }
    }
    batchesWithHits += candidates.size() > before ? 1 : 0;
  }

  /** Paths from different roots, each as the rows of its state after step 1, 2 and so on. */
  List<List<List<ColumnVector[]>>> replay(BatchRunner batches, SplittingDesign design) {
    Map<PathSimulator.Batch, List<Integer>> chosen = new LinkedHashMap<>();
    candidates.stream()
        .sorted(Comparator.comparingDouble(Candidate::time))
        .limit(wanted)
        .forEach(
            each ->
                chosen.computeIfAbsent(each.batch(), key -> new ArrayList<>()).add(each.root()));
    List<List<List<ColumnVector[]>>> paths = new ArrayList<>();
    chosen.forEach(
        (batch, roots) -> {
          Tracer tracer = new Tracer(batch.roots(), roots);
          batches.simulate(batch, design.resampling(), tracer);
          roots.forEach(root -> paths.add(tracer.pathOf(root)));
        });
    return paths;
  }

  /** Tags each path with its position, by which its history is found after the next step. */
  private final class Tracer implements PathSimulator.Observer {
    private final Map<Integer, History> hits = new HashMap<>();
    private final Map<Integer, Double> hitWeights = new HashMap<>();
    private @Nullable History[] histories;

    /** Each path's root, or −1 if it is not followed. */
    private int[] roots;

    Tracer(int size, List<Integer> followed) {
      histories = new History[size];
      roots = IntStream.range(0, size).map(root -> followed.contains(root) ? root : -1).toArray();
    }

    @Override
    public void stepped(PathPopulation paths) {
      @Nullable History[] longer = new History[paths.size()];
      int[] inherited = new int[paths.size()];
      int[] tags = paths.tags();
      for (int i = 0; i < inherited.length; i++) {
        inherited[i] = roots[tags[i]];
        if (inherited[i] >= 0) {
          longer[i] =
              new History(histories[tags[i]], question.event().shown().of(paths.state(), i));
        }
        tags[i] = i;
      }
      histories = longer;
      roots = inherited;
    }

    /** Keeps one of each root's hits, chosen in proportion to weight. */
    @Override
    public void hit(PathPopulation paths, int position) {
      int tag = paths.tags()[position];
      History history = histories[tag];
      double weight = paths.weights()[position];
      if (history != null
          && random.nextUniform() * hitWeights.merge(roots[tag], weight, Double::sum) <= weight) {
        hits.put(roots[tag], history);
      }
    }

    List<List<ColumnVector[]>> pathOf(int root) {
      List<List<ColumnVector[]>> states = new ArrayList<>();
      for (History step = hits.get(root); step != null; step = step.before()) {
        states.add(step.state());
      }
      Collections.reverse(states);
      return states;
    }
  }
}
