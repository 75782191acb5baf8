package org.ulamdb.rare.splitting;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.SelectionVector;

/**
 * The score function that splitting climbs: one row's measure, as a function of the random numbers
 * behind it. The score is larger the farther out in the tail the row is, and minus infinity in a
 * world where it has no value.
 */
public abstract sealed class ScoreModel
    permits LineageScoreModel, RerunScoreModel, FunctionScoreModel {
  private static final double ROUNDING = 1e-12;

  /** The keys of the sites, in an order that does not depend on that of the rows. */
  abstract long[] sites();

  /** The numbers, other than the random ones, that are held for each version. */
  abstract long keptValues();

  /** Roughly the steps that it takes to try a change of a site in one version. */
  abstract long cost(int site);

  abstract Scorer scorer(DatabaseVersions versions);

  /** The rare outcomes that its comparisons show to lie amid a latent variable's range. */
  List<LatentRange> rareOutcomes() {
    return List.of();
  }

  /** Whether the comparisons in its score can be read, so that no search need guess them. */
  boolean showsComparisons() {
    return false;
  }

  /** An upper bound on the scores, but for rounding. */
  double ceiling() {
    return Double.POSITIVE_INFINITY;
  }

  final boolean isAboveCeiling(double score) {
    return score - ceiling() > ROUNDING * Math.abs(score);
  }

  final boolean isAtCeiling(double score) {
    return Double.isFinite(score) && ceiling() - score <= ROUNDING * Math.abs(score);
  }

  /** Evaluates the model in some versions. It belongs to one thread. */
  interface Scorer {
    /** Writes the scores of all versions. */
    void start(double[] scores);

    /** Writes the scores of some versions, in which a site has changed, from position 0 on. */
    void attempt(int site, SelectionVector changed, double[] scores);

    /** Ends an attempt. The change stays at some of its positions, and is undone at the others. */
    void settle(int site, SelectionVector accepted, SelectionVector rejected);

    /** Follows {@link DatabaseVersions#clone}. */
    void clone(int[] parents);

    /** The row's boxed values in each of some versions, given the scores of all. */
    List<List<@Nullable Object>> rows(SelectionVector chosen, double[] scores);

    /** The number of values that VG calls have given. */
    long draws();
  }
}
