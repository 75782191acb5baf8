package org.ulamdb.bench.query;

import java.util.ArrayList;
import java.util.List;

/** Collects the targets that were missed and the answers that disagreed. */
final class Scorecard {
  /** The cell of a peer that has no version of a model. */
  static final String NONE = "none";

  private final List<String> misses = new ArrayList<>();
  private final List<String> disagreements = new ArrayList<>();
  private int targets;
  private int comparisons;

  /** A ratio's cell, with its target and a mark if it falls short. */
  String atLeast(String subject, double ratio, double target) {
    return judged(subject, ratio, ratio >= target, "≥", target);
  }

  String atMost(String subject, double ratio, double target) {
    return judged(subject, ratio, ratio <= target, "≤", target);
  }

  private String judged(String subject, double ratio, boolean met, String relation, double target) {
    targets++;
    String bound = Double.toString(target).replaceFirst("\\.0$", "");
    String cell = "%s (%s %s)".formatted(Report.figure(ratio), relation, bound);
    if (!met) {
      misses.add(subject + ": " + cell);
    }
    return met ? cell : cell + " **missed**";
  }

  void compare(String subject, Moments ulam, Moments peer) {
    check(subject + ": " + peer + " against " + ulam, ulam.agreesWith(peer));
  }

  void check(String subject, boolean agrees) {
    comparisons++;
    if (!agrees) {
      disagreements.add(subject);
    }
  }

  boolean answersAgree() {
    return disagreements.isEmpty();
  }

  void print() {
    Report.paragraph("%s of %s targets were met.".formatted(targets - misses.size(), targets));
    misses.forEach(miss -> System.out.println("- Missed: " + miss));
    if (comparisons > 0) {
      Report.paragraph(
          "%s of %s pairs of answers agree. Right answers would fail at most about one run in %s."
              .formatted(
                  comparisons - disagreements.size(),
                  comparisons,
                  Report.count(Math.round(1 / (2 * comparisons * Moments.FALSE_ALARM)))));
    }
    disagreements.forEach(subject -> System.out.println("- WRONG ANSWER: " + subject));
  }
}
