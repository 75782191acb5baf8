package org.ulamdb.bench.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * A query of Gao et al. (SIGMOD 2021), on the discrete-time models that give the paper's tables.
 *
 * @param jumpChance in the volatile variants, the chance of a jump in each of the last 100 steps
 */
record DurabilityQuery(Model model, int threshold, double jumpChance) {
  static final int HORIZON = 500;
  static final DurabilityQuery RARE_QUEUE = new DurabilityQuery(Model.QUEUE, 45, 0);
  static final DurabilityQuery RARE_SURPLUS = new DurabilityQuery(Model.SURPLUS, 500, 0);

  private static final int CALM_STEPS = 400;

  /** The first queue is as good as never this long. */
  private static final int LONGEST_QUEUE = 140;

  /** The surplus lives on a lattice with this many points to the unit, from far below zero. */
  private static final int POINTS = 50;

  private static final int DEEPEST = 800;

  enum Model {
    QUEUE,
    SURPLUS
  }

  /**
   * Tables 3, 4 and 6. The volatile queue jumps with a chance of 0.05, as the stated 0.2 gives over
   * 90%.
   */
  static List<DurabilityQuery> all() {
    List<DurabilityQuery> queries = new ArrayList<>();
    List.of(20, 26, 40, 45).forEach(each -> queries.add(new DurabilityQuery(Model.QUEUE, each, 0)));
    List.of(300, 350, 450, 500)
        .forEach(each -> queries.add(new DurabilityQuery(Model.SURPLUS, each, 0)));
    List.of(65, 75).forEach(each -> queries.add(new DurabilityQuery(Model.QUEUE, each, 0.05)));
    List.of(700, 1000)
        .forEach(each -> queries.add(new DurabilityQuery(Model.SURPLUS, each, 0.005)));
    return queries;
  }

  String label() {
    return (jumpChance > 0 ? "volatile " : "")
        + model.name().toLowerCase(Locale.ROOT)
        + " ≥ "
        + threshold;
  }

  /** Defines the process and asks the question. Clauses may be appended. */
  String sql() {
    String jump =
        jumpChance == 0
            ? ""
            : " + %s * Bernoulli(IF(step > %s, %s, 0))"
                .formatted(model == Model.QUEUE ? 5 : 200, CALM_STEPS, jumpChance);
    String process =
        model == Model.QUEUE
            ? """
              START SELECT 0 AS q1, 0 AS x
              STEP WITH a AS Bernoulli(1 - EXP(-0.5)) WITH s1 AS Bernoulli(1 - EXP(-0.5))
                   WITH s2 AS Bernoulli(1 - EXP(-0.5))
                   SELECT GREATEST(q1 + a.value - s1.value, 0) AS q1,
                          GREATEST(x + LEAST(q1 + a.value, s1.value) - s2.value, 0)"""
            : "START SELECT 15 AS x STEP SELECT x + 4.5 - Bernoulli(1 - EXP(-0.8)) * Uniform(5, 10)";
    return "CREATE OR REPLACE PROCESS model AS %s%s AS x; PROBABILITY OF x >= %s WITHIN %s STEPS FROM model "
        .formatted(process, jump, threshold, HORIZON);
  }

  /**
   * The answer by dynamic programming: the chance of a hit from each state, from the last step
   * back.
   */
  double exact() {
    return model == Model.QUEUE ? exactQueue() : exactSurplus();
  }

  private double jumpChanceAt(int step) {
    return step > CALM_STEPS ? jumpChance : 0;
  }

  private double exactQueue() {
    double p = 1 - Math.exp(-0.5);
    double[][] later = new double[LONGEST_QUEUE + 1][threshold];
    for (int step = HORIZON; step >= 1; step--) {
      double jump = jumpChanceAt(step);
      double[][] now = new double[LONGEST_QUEUE + 1][threshold];
      for (int events = 0; events < 8; events++) {
        double chance =
            Math.pow(p, Integer.bitCount(events)) * Math.pow(1 - p, 3 - Integer.bitCount(events));
        for (int first = 0; first <= LONGEST_QUEUE; first++) {
          int waiting = first + (events & 1);
          int served = Math.min(waiting, events >> 1 & 1);
          double[] next = later[Math.min(waiting - served, LONGEST_QUEUE)];
          for (int second = 0; second < threshold; second++) {
            int left = Math.max(second + served - (events >> 2), 0);
            now[first][second] +=
                chance * ((1 - jump) * valueAt(next, left) + jump * valueAt(next, left + 5));
          }
        }
      }
      later = now;
    }
    return later[0][0];
  }

  /** A state beyond the array has hit, and one before it never will. */
  private static double valueAt(double[] chances, int state) {
    return state >= chances.length ? 1 : state < 0 ? 0 : chances[state];
  }

  /**
   * The claim's density is integrated by the trapezoid rule, with the threshold between two points.
   */
  private double exactSurplus() {
    double claim = 1 - Math.exp(-0.8);
    int premium = 9 * POINTS / 2;
    int least = 5 * POINTS;
    double[] later = new double[(DEEPEST + threshold) * POINTS];
    double[] jumped = new double[later.length + 2 * least + premium];
    for (int step = HORIZON; step >= 1; step--) {
      double jump = jumpChanceAt(step);
      for (int i = 0; i < jumped.length; i++) {
        jumped[i] =
            (1 - jump) * valueAt(later, i - 2 * least)
                + jump * valueAt(later, i - 2 * least + 200 * POINTS);
      }
      double window = Arrays.stream(jumped, premium, premium + least).sum();
      for (int i = 0; i < later.length; i++) {
        int from = i + premium;
        double ends = jumped[from + least] - jumped[from];
        later[i] = (1 - claim) * jumped[from + 2 * least] + claim * (window + ends / 2) / least;
        window += ends;
      }
    }
    // Each point stands for the middle of the cell above it.
    int start = (DEEPEST + 15) * POINTS;
    return (later[start - 1] + later[start]) / 2;
  }
}
