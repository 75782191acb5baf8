package org.ulamdb.method.durability.paths;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ulamdb.random.RandomStream;
import org.ulamdb.rare.splitting.LatentRange;
import org.ulamdb.rare.splitting.LatentVariable;
import org.ulamdb.rare.splitting.TailTriggers.Trigger;

/**
 * The part of a {@link HeavyTailedProposal} that samples some {@link MoveTriggers}. With a small
 * chance, a path's move takes one of them, and has its numbers drawn inside that box.
 */
final class TriggerMixture {
  final List<List<LatentRange>> triggers;
  private final Map<LatentVariable.Place, Member> members = new LinkedHashMap<>();
  private final List<List<Side>> boxes = new ArrayList<>();
  private final double[] shares;

  private final RandomStream stream = new RandomStream();

  /** Draws the numbers that no trigger sets. */
  interface Background {
    /** A number, with a normal one as its bits. */
    long draw(LatentVariable.Place place, int world);

    /** The density with which it draws a number, over that of a plain draw. */
    double density(LatentVariable.Place place, long number);
  }

  /** A number that some trigger needs, and its values in the move at hand. */
  private static final class Member {
    long[] values = {};
  }

  /** One member's range in a trigger. */
  private record Side(Member member, LatentRange range, long low, long high) {
    boolean contains(long number) {
      return range.place().normal()
          ? range.contains(Double.longBitsToDouble(number))
          : Long.compareUnsigned(number, low) >= 0 && Long.compareUnsigned(number, high) <= 0;
    }

    long draw(RandomStream stream) {
      return range.place().normal()
          ? Double.doubleToRawLongBits(range.score(stream.nextUniform()))
          : low + Long.remainderUnsigned(stream.nextBits(), Math.max(1, high - low));
    }
  }

  TriggerMixture(List<List<LatentRange>> triggers) {
    this.triggers = triggers;
    for (List<LatentRange> ranges : triggers) {
      boxes.add(
          ranges.stream()
              .map(
                  range ->
                      new Side(
                          members.computeIfAbsent(range.place(), place -> new Member()),
                          range,
                          range.bits()[0],
                          range.bits()[1]))
              .toList());
    }
    // A rare one may lead much farther than a likely one, so all are taken equally often.
    shares =
        triggers.stream()
            .mapToDouble(ranges -> 1 / (triggers.size() * Trigger.probabilityOf(ranges)))
            .toArray();
  }

  /**
   * Draws the members' numbers for a move, and divides each path's weight by the mixture's density.
   */
  void draw(long key, double chance, Background background, double[] weights, int count) {
    members.forEach(
        (place, member) -> {
          member.values = member.values.length < count ? new long[2 * count] : member.values;
          for (int world = 0; world < count; world++) {
            member.values[world] = background.draw(place, world);
          }
        });
    for (int world = 0; world < count && !boxes.isEmpty(); world++) {
      if (stream.open(key, world).nextUniform() < chance) {
        for (Side side : boxes.get((int) stream.nextBelow(boxes.size()))) {
          side.member().values[world] = side.draw(stream);
        }
      }
      double density = 1 - chance + chance * densityOfBoxes(world, background);
      for (Map.Entry<LatentVariable.Place, Member> member : members.entrySet()) {
        density *= background.density(member.getKey(), member.getValue().values[world]);
      }
      weights[world] = Math.max(weights[world] / density, Double.MIN_NORMAL);
    }
  }

  /** The density of a draw from the boxes, over that of the background. */
  private double densityOfBoxes(int world, Background background) {
    double sum = 0;
    for (int box = 0; box < shares.length; box++) {
      double density = shares[box];
      for (Side side : boxes.get(box)) {
        long number = side.member().values[world];
        if (!side.contains(number)) {
          density = 0;
          break;
        }
        density /= background.density(side.range().place(), number);
      }
      sum += density;
    }
    return sum;
  }

  /** A member's numbers by world, or null if the place is no member. */
  long @Nullable [] numbersAt(LatentVariable.Place place) {
    Member member = members.get(place);
    return member == null ? null : member.values;
  }
}
