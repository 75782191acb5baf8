package org.ulamdb.process;

import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.random.Tape;

/**
 * The keyed hash under one more key. A random table's streams have the same keys in every batch of
 * paths, and the paths of every batch have the same numbers, so with this each batch gets worlds of
 * its own.
 */
final class RekeyedSource extends Tape {
  private final long batch;
  private final RandomStream stream = new RandomStream();
  private final StreamBlock streams = new StreamBlock(RandomNumberSource.KEYED_HASH);

  RekeyedSource(long batch) {
    this.batch = batch;
  }

  private long keyOf(long key, int position, boolean normal) {
    return StreamKeys.combine(StreamKeys.combine(batch, key), normal ? ~position : position);
  }

  @Override
  protected long bits(long key, int position, int world) {
    return stream.open(keyOf(key, position, false), world).nextBits();
  }

  @Override
  protected void bits(long key, int position, int[] worlds, int count, long[] result) {
    System.arraycopy(
        streams.open(keyOf(key, position, false), worlds, count).nextBits(), 0, result, 0, count);
  }

  @Override
  protected double normal(long key, int position, int world) {
    return stream.open(keyOf(key, position, true), world).nextNormal();
  }

  @Override
  protected void normals(long key, int position, int[] worlds, int count, double[] result) {
    streams.open(keyOf(key, position, true), worlds, count).nextNormals(result);
  }
}
