package org.ulamdb.random;

/**
 * The source of {@link Sampling#LHS} and {@link Sampling#SOBOL}. Each reader gets a {@link
 * StratifiedTape} of its own.
 *
 * <p>Under Sobol', the low bits of a key are its coordinate, and the others name its point. Keys
 * that are mere hashes are thus points of their own, as all keys are in a Latin hypercube.
 */
record StratifiedSource(boolean hasPoints) implements RandomNumberSource {
  private static final long COORDINATE = SobolDirections.COORDINATES - 1;

  @Override
  public boolean inverts() {
    return true;
  }

  @Override
  public long coordinateKey(long plainKey, long pointKey, int coordinate) {
    return hasPoints ? keyOf(pointKey, coordinate) : plainKey;
  }

  @Override
  public long partKey(long key, long part) {
    return hasPoints
        ? keyOf(StreamKeys.combine(pointOf(key), part), coordinateOf(key))
        : StreamKeys.combine(key, part);
  }

  /** Coordinates past the last go on in a further point. */
  static long keyOf(long pointKey, int coordinate) {
    return pointOf(StreamKeys.combine(pointKey, pointOf(coordinate))) | coordinateOf(coordinate);
  }

  static long pointOf(long key) {
    return key & ~COORDINATE;
  }

  static int coordinateOf(long key) {
    return (int) (key & COORDINATE);
  }
}
