package org.ulamdb.method.durability;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;

/** Exact probabilities for a walk on the integers from 0, by dynamic programming. */
final class ExactWalks {
  /** Positions beyond this count as at it. */
  private static final int REACH = 400;

  private ExactWalks() {}

  /** The chance of each move. */
  static Map<Integer, Double> coin(double up) {
    return Map.of(1, up, -1, 1 - up);
  }

  /** Some moves, to which a jump of FLOOR(Pareto(shape, 1)) is added with some chance. */
  static Map<Integer, Double> withJumps(Map<Integer, Double> moves, double chance, double shape) {
    Map<Integer, Double> all = new HashMap<>();
    moves.forEach(
        (move, share) -> {
          all.merge(move, share * (1 - chance), Double::sum);
          for (int jump = 1; jump <= REACH; jump++) {
            double mass = Math.pow(jump, -shape) - (jump < REACH ? Math.pow(jump + 1, -shape) : 0);
            all.merge(move + jump, share * chance * mass, Double::sum);
          }
        });
    return all;
  }

  static double within(Map<Integer, Double> moves, int steps, IntPredicate condition) {
    return run(moves, steps, condition)[0];
  }

  static double throughout(Map<Integer, Double> moves, int steps, IntPredicate condition) {
    return run(moves, steps, condition.negate())[1];
  }

  /** The chance that a condition ends the walk, and the chance that it does not. */
  private static double[] run(Map<Integer, Double> moves, int steps, IntPredicate ends) {
    double[] chances = new double[2 * REACH + 1];
    chances[REACH] = 1;
    double ended = 0;
    for (int step = 0; step < steps; step++) {
      double[] next = new double[chances.length];
      for (Map.Entry<Integer, Double> move : moves.entrySet()) {
        for (int from = 0; from < chances.length; from++) {
          int to = Math.max(0, Math.min(from + move.getKey(), 2 * REACH));
          next[to] += chances[from] * move.getValue();
        }
      }
      for (int at = 0; at < next.length; at++) {
        if (ends.test(at - REACH)) {
          ended += next[at];
          next[at] = 0;
        }
      }
      chances = next;
    }
    return new double[] {ended, Arrays.stream(chances).sum()};
  }
}
