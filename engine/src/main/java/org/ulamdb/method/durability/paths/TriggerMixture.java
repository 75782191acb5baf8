package org.ulamdb.method.durability.paths;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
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
 * chance, a path's move takes one of them, and has its numbers drawn inside it.
 */
final class TriggerMixture {
  final List<Trigger> triggers;
  private final Map<LatentVariable.Place, Member> members = new LinkedHashMap<>();
  private final List<List<Side>> boxes = new ArrayList<>();
  private final List<List<Member>> halfSpaces = new ArrayList<>();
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
    final LatentVariable.Place place;
    long[] values = {};

    Member(LatentVariable.Place place) {
      this.place = place;
    }

    double score(int world) {
      return place.normal()
          ? Double.longBitsToDouble(values[world])
          : LatentVariable.scoreOf(values[world]);
    }

    void setScore(int world, double score) {
      values[world] =
          place.normal() ? Double.doubleToRawLongBits(score) : LatentVariable.bitsAt(score);
    }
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

  TriggerMixture(List<Trigger> triggers) {
    this.triggers = triggers;
    for (Trigger trigger : triggers) {
      halfSpaces.add(
          trigger.halfSpace().components().stream()
              .map(each -> members.computeIfAbsent(each.place(), Member::new))
              .toList());
      boxes.add(
          trigger.ranges().stream()
              .map(
                  range ->
                      new Side(
                          members.computeIfAbsent(range.place(), Member::new),
                          range,
                          range.bits()[0],
                          range.bits()[1]))
              .toList());
    }
    // A rare one may lead much farther than a likely one, so all are taken equally often.
    shares =
        triggers.stream()
            .mapToDouble(trigger -> 1 / (triggers.size() * trigger.probability()))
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
        impose((int) stream.nextBelow(boxes.size()), world);
      }
      double density = 1 - chance + chance * densityOfTriggers(world, background);
      for (Map.Entry<LatentVariable.Place, Member> member : members.entrySet()) {
        density *= background.density(member.getKey(), member.getValue().values[world]);
      }
      weights[world] = Math.max(weights[world] / density, Double.MIN_NORMAL);
    }
  }

  private void impose(int trigger, int world) {
    for (Side side : boxes.get(trigger)) {
      side.member().values[world] = side.draw(stream);
    }
    double[] scores = triggers.get(trigger).halfSpace().draw(stream);
    for (int i = 0; i < scores.length; i++) {
      halfSpaces.get(trigger).get(i).setScore(world, scores[i]);
    }
  }

  /** The density of a draw from the triggers, over that of the background. */
  private double densityOfTriggers(int world, Background background) {
    double sum = 0;
    for (int trigger = 0; trigger < shares.length; trigger++) {
      if (occurs(trigger, world)) {
        double density = shares[trigger];
        for (Member member :
            Iterables.concat(
                Lists.transform(boxes.get(trigger), Side::member), halfSpaces.get(trigger))) {
          density /= background.density(member.place, member.values[world]);
        }
        sum += density;
      }
    }
    return sum;
  }

  private boolean occurs(int trigger, int world) {
    for (Side side : boxes.get(trigger)) {
      if (!side.contains(side.member().values[world])) {
        return false;
      }
    }
    List<Member> components = halfSpaces.get(trigger);
    return triggers.get(trigger).halfSpace().contains(i -> components.get(i).score(world));
  }

  /** A member's numbers by world, or null if the place is no member. */
  long @Nullable [] numbersAt(LatentVariable.Place place) {
    Member member = members.get(place);
    return member == null ? null : member.values;
  }
}
