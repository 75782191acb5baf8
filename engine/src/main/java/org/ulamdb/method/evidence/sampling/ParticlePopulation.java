package org.ulamdb.method.evidence.sampling;

import com.google.common.math.IntMath;
import com.google.common.primitives.Doubles;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.estimate.statistics.SystematicResampling;
import org.ulamdb.exec.runtime.WorkerThreads;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.rare.splitting.ParticleBatch;
import org.ulamdb.rare.splitting.SamplerResources;
import org.ulamdb.rare.splitting.ScoreModel;
import org.ulamdb.rare.tail.LatentTable;

/**
 * The particles of the tempering sampler, in batches that threads share out. Each descends from a
 * root, and relatives stay side by side. No result depends on the number of threads.
 */
final class ParticlePopulation {
  static final int BATCH_SIZE = 512;

  private final ScoreModel model;
  private final SamplerResources resources;
  private final List<ParticleBatch> batches = new ArrayList<>();
  private final long key;
  private int[] roots;
  private long keysUsed;

  /** Starts from some worlds, whose number must fill an even number of batches. */
  ParticlePopulation(
      ScoreModel model, PosteriorWorlds start, long key, SamplerResources resources) {
    this.model = model;
    this.key = key;
    this.resources = resources;
    roots = start.roots();
    int count = roots.length / BATCH_SIZE;
    while (batches.size() < count) {
      batches.add(new ParticleBatch(model, BATCH_SIZE, nextKey(), resources.memoryBytes() / count));
    }
    load(start.numbers());
  }

  /** The least size that a population can have, from some number up. */
  static int sizeFrom(int particles) {
    return IntMath.divide(particles, 2 * BATCH_SIZE, RoundingMode.CEILING) * 2 * BATCH_SIZE;
  }

  private void load(LatentTable table) {
    forEach((batch, number) -> batch.load(table, number * BATCH_SIZE));
  }

  /** A key that nothing else has had. */
  long nextKey() {
    return StreamKeys.combine(key, ++keysUsed);
  }

  int size() {
    return roots.length;
  }

  int[] roots() {
    return roots;
  }

  /** Passes each batch with its number to an action, on all threads. */
  void forEach(ObjIntConsumer<ParticleBatch> action) {
    WorkerThreads.forEach(
        resources.threads(),
        batches.size(),
        number -> {
          CancellationPoint.poll();
          action.accept(batches.get(number), number);
        });
  }

  /** A result for each batch, computed on all threads. */
  <T> List<T> map(Function<ParticleBatch, T> function) {
    Map<Integer, T> results = new ConcurrentSkipListMap<>();
    forEach((batch, number) -> results.put(number, function.apply(batch)));
    return List.copyOf(results.values());
  }

  double[] logLikelihoods() {
    return Doubles.concat(batches.stream().map(ParticleBatch::scores).toArray(double[][]::new));
  }

  /** The normal scores of the latent variables that all batches have read, by key and particle. */
  NavigableMap<Long, double[]> normalScores() {
    List<Map<Long, double[]>> parts = map(ParticleBatch::normalScores);
    NavigableMap<Long, double[]> all = new TreeMap<>();
    for (long latent : parts.get(0).keySet()) {
      if (parts.stream().allMatch(part -> part.containsKey(latent))) {
        all.put(
            latent,
            Doubles.concat(parts.stream().map(part -> part.get(latent)).toArray(double[][]::new)));
      }
    }
    return all;
  }

  /** Copies of the particles' numbers, as they are now. */
  List<LatentTable.Row> rows() {
    List<LatentTable> tables = map(ParticleBatch::toTable);
    return IntStream.range(0, size())
        .mapToObj(i -> new LatentTable.Row(tables.get(i / BATCH_SIZE), i % BATCH_SIZE))
        .toList();
  }

  /** Makes batches that are each a copy of the same evenly spaced particles. */
  Supplier<ParticleBatch> thinned() {
    List<LatentTable.Row> all = rows();
    long own = nextKey();
    LatentTable table =
        LatentTable.of(
            IntStream.range(0, BATCH_SIZE).mapToObj(i -> all.get(i * batches.size())).toList(),
            own);
    return () -> {
      ParticleBatch batch = new ParticleBatch(model, BATCH_SIZE, ~own, resources.memoryBytes());
      batch.load(table, 0);
      return batch;
    };
  }

  /** Gives each particle clones in proportion to its weight, by systematic resampling. */
  void resample(double[] weights) {
    int[] parents =
        SystematicResampling.of(
            weights, size(), new RandomStream().open(nextKey(), 0).nextUniform());
    List<LatentTable.Row> rows = rows();
    load(LatentTable.of(Arrays.stream(parents).mapToObj(rows::get).toList(), nextKey()));
    int[] before = roots;
    roots = Arrays.stream(parents).map(parent -> before[parent]).toArray();
  }

  long draws() {
    return batches.stream().mapToLong(ParticleBatch::draws).sum();
  }
}
