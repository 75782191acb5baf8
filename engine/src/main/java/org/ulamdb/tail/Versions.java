package org.ulamdb.tail;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.exec.Positions;
import org.ulamdb.random.Keys;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.random.Tape;

/**
 * The state of splitting's particles, which MCDB-R calls versions of the database: the random
 * numbers behind each, which generators read in place of the keyed hash. A number is drawn, for all
 * versions, when it is first read, so a VG call may read as many as it likes.
 *
 * <p>Every fresh number is keyed by its place and a count of the steps so far. So nothing depends
 * on the order in which the store delivered the rows.
 */
final class Versions extends Tape {
  private static final int OVERHEAD_BYTES = 160;

  private final Site[] sites;
  private final Vector[] spare = {new Vector(Type.BIGINT), new Vector(Type.DOUBLE)};
  private final StreamBlock streams = new StreamBlock(RandomNumberSource.KEYED_HASH);
  private final long key;
  private final long memoryBytes;
  private Positions all;
  private Positions reading;
  private Site site = new Site(0);
  private Consumer<Latent> onNewLatent = latent -> {};
  private int[] parents = {};
  private boolean outsideSites;
  private long latentCount;
  private long step;

  Versions(long[] siteKeys, int size, long key, long memoryBytes) {
    sites = Arrays.stream(siteKeys).mapToObj(Site::new).toArray(Site[]::new);
    this.key = key;
    this.memoryBytes = memoryBytes;
    all = Positions.all(size);
    reading = all;
  }

  int size() {
    return all.size();
  }

  Positions all() {
    return all;
  }

  long latentCount() {
    return latentCount;
  }

  /** Lets world i of the generators be the i-th of some versions. */
  void read(Positions versions) {
    reading = versions;
  }

  /** Says where the numbers are that generators will read next. */
  void enter(int number) {
    site = site(number);
    outsideSites = false;
  }

  /** Says that the numbers read next belong to no site, and are fresh at each step. */
  void enterNone() {
    site = new Site(0);
    outsideSites = true;
  }

  /** A latent of a site, drawn now if nothing has read it yet. */
  Latent latent(int number, Latent.Place place) {
    enter(number);
    return latent(place.stream(), place.position(), place.normal());
  }

  boolean isOutOfDigits(int version) {
    return IntStream.range(0, sites.length)
        .boxed()
        .flatMap(number -> site(number).latents.stream())
        .anyMatch(latent -> latent.isOutOfDigits(version));
  }

  void onNewLatent(Consumer<Latent> listener) {
    onNewLatent = listener;
  }

  /** Starts a step, after which {@link #streams} gives other numbers. */
  void advance() {
    step++;
  }

  /** A key that is this step's own, for one use by one owner. */
  long key(long owner, int use) {
    return Keys.combine(key + owner, step << 8 | use);
  }

  /** Opens fresh streams for some versions. */
  StreamBlock streams(long owner, int use, Positions versions) {
    return streams.open(key(owner, use), versions.values(), versions.size());
  }

  /**
   * Makes version i a copy of version {@code newParents[i]}. A site is copied when it is next used,
   * as it must then be brought into the cache anyway.
   */
  void clone(int[] newParents) {
    for (int number = 0; number < sites.length; number++) {
      site(number).awaitsCloning = true;
    }
    parents = newParents;
    all = Positions.all(parents.length);
  }

  int siteCount() {
    return sites.length;
  }

  Site site(int number) {
    Site wanted = sites[number];
    if (wanted.awaitsCloning) {
      wanted.awaitsCloning = false;
      for (Latent latent : wanted.latents) {
        int kind = latent.place.normal() ? 1 : 0;
        Vector clones = spare[kind];
        clones.gather(latent.values, parents, parents.length);
        spare[kind] = latent.values;
        latent.values = clones;
      }
    }
    return wanted;
  }

  private Latent latent(long stream, int position, boolean normal) {
    Latent latent = site.find(stream, position, normal);
    if (latent == null) {
      if (!outsideSites
          && ++latentCount * ((long) size() * Double.BYTES + OVERHEAD_BYTES) > memoryBytes) {
        throw Refusals.memory();
      }
      latent = new Latent(new Latent.Place(stream, position, normal));
      latent.draw(streams(latent.key, 0, all), latent.values);
      site.add(latent);
      onNewLatent.accept(latent);
    }
    return latent;
  }

  @Override
  protected long bits(long stream, int position, int world) {
    return latent(stream, position, false).values.longs()[reading.get(world)];
  }

  @Override
  protected double normal(long stream, int position, int world) {
    return latent(stream, position, true).values.doubles()[reading.get(world)];
  }

  @Override
  protected void bits(long stream, int position, int[] worlds, int count, long[] result) {
    long[] values = latent(stream, position, false).values.longs();
    int[] versions = reading.values();
    if (count == size()) {
      System.arraycopy(values, 0, result, 0, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      result[i] = values[versions[worlds[i]]];
    }
  }

  @Override
  protected void normals(long stream, int position, int[] worlds, int count, double[] result) {
    double[] values = latent(stream, position, true).values.doubles();
    int[] versions = reading.values();
    if (count == size()) {
      System.arraycopy(values, 0, result, 0, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      result[i] = values[versions[worlds[i]]];
    }
  }
}
