package org.ulamdb.method.worlds;

import java.util.ArrayList;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.estimate.statistics.SampleMoments;

/**
 * The values and running moments of each measure for one key. Threads add to it at once, and one
 * reads it afterwards.
 */
final class GroupSamples {
  private static final int OVERHEAD_BYTES = 200;
  private static final int BYTES_PER_MEASURE = 150;

  private final GroupKey key;
  private final MeasureValues[] samples;
  private int presentWorlds;

  /** One measure's values. The totals go on counting after the chunks have been dropped. */
  private static final class MeasureValues {
    final ArrayList<ValueChunk> chunks = new ArrayList<>();
    SampleMoments moments = SampleMoments.EMPTY;
    long count;
    long bytes;
  }

  GroupSamples(GroupKey key, int measures) {
    this.key = key;
    samples = new MeasureValues[measures];
    for (int i = 0; i < measures; i++) {
      samples[i] = new MeasureValues();
    }
  }

  GroupKey key() {
    return key;
  }

  synchronized void addPresence(int worlds) {
    presentWorlds += worlds;
  }

  synchronized void add(int measure, ValueChunk chunk, SampleMoments moments, boolean keep) {
    MeasureValues sample = samples[measure];
    sample.moments = sample.moments.plus(moments);
    sample.count += chunk.count();
    sample.bytes += chunk.bytes();
    if (keep) {
      sample.chunks.add(chunk);
    }
  }

  /** Takes over the same key's values from other worlds. */
  synchronized GroupSamples merge(GroupSamples other) {
    presentWorlds += other.presentWorlds();
    for (int i = 0; i < samples.length; i++) {
      samples[i].chunks.addAll(other.samples[i].chunks);
      samples[i].moments = samples[i].moments.plus(other.samples[i].moments);
      samples[i].count += other.samples[i].count;
      samples[i].bytes += other.samples[i].bytes;
    }
    return this;
  }

  synchronized void dropValues() {
    for (MeasureValues sample : samples) {
      sample.chunks.clear();
      sample.chunks.trimToSize();
    }
  }

  /** The number of worlds that hold a row with this key. */
  synchronized int presentWorlds() {
    return presentWorlds;
  }

  /** The moments merged as the bundles came, if the collector tracks them. */
  SampleMoments runningMoments(int measure) {
    return samples[measure].moments;
  }

  /** A copy of a measure's values, if the collector kept them: in a spare array, if that fits. */
  double[] values(int measure, double[] spare) {
    return ValueChunk.inWorldOrder(samples[measure].chunks, spare);
  }

  /** The world of each of a measure's {@link #values}. */
  int[] worlds(int measure) {
    return ValueChunk.worldsOf(samples[measure].chunks);
  }

  /** A measure's values at the places of their worlds, as {@link ValueChunk#byWorld} gives them. */
  double[] byWorld(int measure, int worlds) {
    return ValueChunk.byWorld(samples[measure].chunks, worlds);
  }

  /** The memory that the group takes without its values. */
  long fixedBytes() {
    return OVERHEAD_BYTES + key.bytes() + (long) samples.length * BYTES_PER_MEASURE;
  }

  /** The memory that its values take, or would if they were kept. */
  long valueBytes() {
    long bytes = 0;
    for (MeasureValues sample : samples) {
      bytes += sample.bytes;
    }
    return bytes;
  }

  /** The most memory that a result of {@link #values} takes. */
  long workingBytes() {
    long longest = 0;
    for (MeasureValues sample : samples) {
      longest = Math.max(longest, sample.count);
    }
    return longest * Double.BYTES;
  }
}
