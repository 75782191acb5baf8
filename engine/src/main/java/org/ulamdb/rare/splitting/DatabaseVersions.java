package org.ulamdb.rare.splitting;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.random.Tape;
import org.ulamdb.rare.tail.LatentTable;
import org.ulamdb.rare.tail.TailErrors;

/**
 * The state of splitting's particles, which MCDB-R calls versions of the database: the random
 * numbers behind each, which generators read in place of the keyed hash. A number is drawn, for all
 * versions, when it is first read, so a VG call may read as many as it likes.
 *
 * <p>Every fresh number is keyed by its place and a count of the steps so far. So nothing depends
 * on the order in which the store delivered the rows.
 */
final class DatabaseVersions extends Tape {
  private static final int OVERHEAD_BYTES = 160;

  /** A choice's outcome is rare if it has less than this share of their mean chance. */
  private static final double RARE = 0.02;

  /** Among few, it is rare below this chance, as several such may have to coincide. */
  private static final double RARE_AMONG_FEW = 0.1;

  private static final int FEW_OUTCOMES = 16;

  private final GibbsSite[] sites;
  private final ColumnVector[] spare = {
    new ColumnVector(DataType.BIGINT), new ColumnVector(DataType.DOUBLE)
  };
  private final StreamBlock streams = new StreamBlock(RandomNumberSource.KEYED_HASH);
  private final long key;
  private final long memoryBytes;
  private SelectionVector all;
  private SelectionVector reading;
  private GibbsSite site = new GibbsSite(0);
  private Consumer<LatentVariable> onNewLatent = latent -> {};
  private int[] parents = {};
  private @Nullable Map<LatentVariable.Place, List<LatentRange>> rareChoices;
  private @Nullable LatentTable origin;
  private int firstRow;
  private int entered;
  private boolean outsideSites;
  private long latentCount;
  private long step;

  DatabaseVersions(long[] siteKeys, int size, long key, long memoryBytes) {
    sites = Arrays.stream(siteKeys).mapToObj(GibbsSite::new).toArray(GibbsSite[]::new);
    this.key = key;
    this.memoryBytes = memoryBytes;
    all = SelectionVector.all(size);
    reading = all;
  }

  int size() {
    return all.size();
  }

  SelectionVector all() {
    return all;
  }

  long latentCount() {
    return latentCount;
  }

  /** Lets world i of the generators be the i-th of some versions. */
  void read(SelectionVector versions) {
    reading = versions;
  }

  /** Says where the numbers are that generators will read next. */
  void enter(int number) {
    site = site(number);
    entered = number;
    outsideSites = false;
  }

  /** Says that the numbers read next belong to no site, and are fresh at each step. */
  void enterNone() {
    site = new GibbsSite(0);
    outsideSites = true;
  }

  /** A latent of a site, drawn now if nothing has read it yet. */
  LatentVariable latent(int number, LatentVariable.Place place) {
    enter(number);
    return latent(place.stream(), place.position(), place.normal());
  }

  /** The latents of all sites. */
  List<LatentVariable> latents() {
    return IntStream.range(0, sites.length)
        .boxed()
        .flatMap(number -> site(number).latents.stream())
        .toList();
  }

  boolean isOutOfDigits(int version) {
    return latents().stream().anyMatch(latent -> latent.isOutOfDigits(version));
  }

  /** Makes the versions copies of some consecutive rows of a table. */
  void load(LatentTable table, int first) {
    origin = table;
    firstRow = first;
    latents().forEach(latent -> table.read(latent.key, first, size(), latent.values));
  }

  /** The numbers of some versions, with those of some further latents. */
  LatentTable toTable(SelectionVector chosen, List<LatentVariable> further) {
    Map<Long, ColumnVector> columns = new HashMap<>();
    for (LatentVariable latent : Iterables.concat(latents(), further)) {
      ColumnVector column = new ColumnVector(latent.values.type());
      chosen.gather(latent.values, column);
      columns.put(latent.key, column);
    }
    return new LatentTable(columns, key, inverts());
  }

  @Override
  public boolean inverts() {
    return origin != null && origin.inverts();
  }

  void onNewLatent(Consumer<LatentVariable> listener) {
    onNewLatent = listener;
  }

  /** Starts a step, after which {@link #streams} gives other numbers. */
  void advance() {
    step++;
  }

  /** A key that is this step's own, for one use by one owner. */
  long key(long owner, int use) {
    return StreamKeys.combine(key + owner, step << 8 | use);
  }

  /** Opens fresh streams for some versions. */
  StreamBlock streams(long owner, int use, SelectionVector versions) {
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
    all = SelectionVector.all(parents.length);
  }

  int siteCount() {
    return sites.length;
  }

  GibbsSite site(int number) {
    GibbsSite wanted = sites[number];
    if (wanted.awaitsCloning) {
      wanted.awaitsCloning = false;
      for (LatentVariable latent : wanted.latents) {
        int kind = latent.place.normal() ? 1 : 0;
        ColumnVector clones = spare[kind];
        clones.gather(latent.values, parents, parents.length);
        spare[kind] = latent.values;
        latent.values = clones;
      }
    }
    return wanted;
  }

  private LatentVariable latent(long stream, int position, boolean normal) {
    LatentVariable latent = site.find(stream, position, normal);
    if (latent == null) {
      if (!outsideSites
          && ++latentCount * ((long) size() * Double.BYTES + OVERHEAD_BYTES) > memoryBytes) {
        throw TailErrors.memory();
      }
      latent = new LatentVariable(new LatentVariable.Place(stream, position, normal));
      if (origin == null) {
        latent.draw(streams(latent.key, 0, all), latent.values);
      } else {
        origin.read(latent.key, firstRow, size(), latent.values);
      }
      site.add(latent);
      onNewLatent.accept(latent);
    }
    return latent;
  }

  /** Runs an evaluation, and gives the rare outcomes of the choices that it makes. */
  List<LatentRange> rareChoicesOf(Runnable evaluation) {
    Map<LatentVariable.Place, List<LatentRange>> found = new HashMap<>();
    rareChoices = found;
    evaluation.run();
    rareChoices = null;
    return found.values().stream().flatMap(List::stream).toList();
  }

  @Override
  public void announceChoice(long stream, int position, double[] chances) {
    if (rareChoices != null) {
      rareChoices.computeIfAbsent(
          new LatentVariable.Place(stream, position, false), place -> rareOutcomes(place, chances));
    }
  }

  private List<LatentRange> rareOutcomes(LatentVariable.Place place, double[] chances) {
    List<LatentRange> rare = new ArrayList<>();
    double before = 0;
    for (double chance : chances) {
      if (chance > 0
          && chance < (chances.length <= FEW_OUTCOMES ? RARE_AMONG_FEW : RARE / chances.length)) {
        rare.add(LatentRange.between(entered, place, before, before + chance));
      }
      before += chance;
    }
    return rare;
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
