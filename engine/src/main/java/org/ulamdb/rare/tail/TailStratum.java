package org.ulamdb.rare.tail;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * A stratum of a tail's sample: worlds whose weights, averaged over all the roots that were tried,
 * estimate a part of the tail's distribution without bias.
 *
 * @param present how many of the roots had a score
 */
public record TailStratum(long roots, long present, List<TailWorld> worlds, long draws)
    implements Serializable {

  /** The same without the worlds past a score. */
  TailStratum upTo(double score) {
    return new TailStratum(
        roots, present, worlds.stream().filter(world -> world.score() <= score).toList(), draws);
  }

  /** Its worlds from a score up whose last value is true, without that value. */
  TailStratum marked(double floor) {
    List<TailWorld> kept = new ArrayList<>();
    for (TailWorld world : worlds) {
      int last = world.values().size() - 1;
      if (world.score() >= floor && Boolean.TRUE.equals(world.values().get(last))) {
        kept.add(world.withValues(world.values().subList(0, last)));
      }
    }
    return new TailStratum(roots, present, kept, draws);
  }

  /** Several independent runs as one. */
  public static TailStratum merge(List<TailStratum> runs) {
    long roots = 0;
    long present = 0;
    long draws = 0;
    List<TailWorld> worlds = new ArrayList<>();
    for (TailStratum run : runs) {
      for (TailWorld world : run.worlds) {
        worlds.add(world.withRoot(roots + world.root()));
      }
      roots += run.roots;
      present += run.present;
      draws += run.draws;
    }
    return new TailStratum(roots, present, worlds, draws);
  }
}
