package org.ulamdb.method.forecast.arima;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ulamdb.method.forecast.arima.ArimaLikelihood.Estimate;

/**
 * Hyndman and Khandakar's stepwise search for the order of an ARIMA: from the best of a few usual
 * forms, it moves to a neighbour for as long as one has a lower AICc.
 */
final class ArimaOrderSearch {
  private static final int MOST_ORDINARY = 5;
  private static final int MOST_SEASONAL = 2;

  /** A longer season gets one term of each kind at most, as the cost grows with its lags. */
  private static final int LONGEST_RICH = 12;

  private static final int MOST_FORMS = 94;
  private static final double TOLERANCE = 0.01;

  /** A root nearer to the unit circle than this makes forecasts unstable. */
  private static final double LEAST_ROOT = 1.01;

  private static final int LEAST_TO_CANCEL = 60;

  private static final int[][] FIRST_DEGREES = {{1, 0, 1, 0}, {0, 1, 0, 1}, {2, 2, 1, 1}};

  /** Changes to a pair of AR and MA degrees, in the order in which they are tried. */
  private static final int[][] MOVES = {
    {-1, 0}, {0, -1}, {1, 0}, {0, 1}, {-1, -1}, {-1, 1}, {1, -1}, {1, 1}
  };

  private final ArimaLikelihood likelihood;
  private final ArimaForm plain;
  private final int[] mostDegrees;
  private final Set<ArimaForm> tried = new HashSet<>();
  private Estimate best;

  /** The plain form has the differences, and a mean if one is allowed. */
  ArimaOrderSearch(ArimaLikelihood likelihood, ArimaForm plain) {
    this.likelihood = likelihood;
    this.plain = plain;
    int length = likelihood.count() + plain.differencingDegree();
    int season = plain.season();
    int seasonal =
        season == 1 ? 0 : Math.min(season > LONGEST_RICH ? 1 : MOST_SEASONAL, length / 3 / season);
    int ordinary =
        Math.min(seasonal > 0 ? Math.min(MOST_ORDINARY, season - 1) : MOST_ORDINARY, length / 3);
    mostDegrees = new int[] {ordinary, ordinary, seasonal, seasonal};
    tried.add(plain);
    best = likelihood.maximise(plain, new double[0], TOLERANCE);
  }

  Estimate best() {
    for (int[] first : FIRST_DEGREES) {
      int[] degrees = new int[first.length];
      for (int i = 0; i < degrees.length; i++) {
        degrees[i] = Math.min(first[i], mostDegrees[i]);
      }
      improves(plain.with(degrees, plain.hasMean()));
    }
    improves(plain.with(new int[4], plain.differencingDegree() == 0));
    boolean moved = true;
    while (moved && tried.size() < MOST_FORMS) {
      moved = neighbours(best.form()).stream().anyMatch(this::improves);
    }
    return best;
  }

  /** An undifferenced series keeps its mean, so that the choice does not depend on its origin. */
  private List<ArimaForm> neighbours(ArimaForm form) {
    List<ArimaForm> neighbours = new ArrayList<>();
    for (int pair = 2; pair >= 0; pair -= 2) {
      for (int[] move : MOVES) {
        int[] degrees = form.degrees();
        degrees[pair] += move[0];
        degrees[pair + 1] += move[1];
        neighbours.add(form.with(degrees, form.hasMean()));
      }
    }
    if (plain.hasMean() && plain.differencingDegree() > 0) {
      neighbours.add(form.with(form.degrees(), !form.hasMean()));
    }
    return neighbours;
  }

  /** Fits a form, unless it has been tried or is out of bounds, and keeps it if it is the best. */
  private boolean improves(ArimaForm form) {
    if (!isAllowed(form) || !tried.add(form)) {
      return false;
    }
    Estimate estimate = likelihood.maximise(form, startFor(form), TOLERANCE);
    if (!(estimate.aicc() < best.aicc()) || isUnstable(estimate)) {
      return false;
    }
    best = estimate;
    return true;
  }

  private boolean isAllowed(ArimaForm form) {
    int[] degrees = form.degrees();
    for (int i = 0; i < degrees.length; i++) {
      if (degrees[i] < 0 || degrees[i] > mostDegrees[i]) {
        return false;
      }
    }
    return likelihood.count() > form.parameters() + 2;
  }

  /** The best form's coefficients, as far as the two share them. */
  private double[] startFor(ArimaForm form) {
    double[] start = new double[form.coefficients()];
    int[] have = best.form().degrees();
    int[] want = form.degrees();
    for (int i = 0, from = 0, to = 0; i < want.length; from += have[i], to += want[i++]) {
      System.arraycopy(best.parameters(), from, start, to, Math.min(have[i], want[i]));
    }
    return start;
  }

  /**
   * A single moving-average term may cancel a difference. It then says that the level or the season
   * is fixed, which the exact filter handles, but a short series often says so of a level by
   * chance.
   */
  private boolean isUnstable(Estimate estimate) {
    double[][] polynomials = estimate.form().polynomials(estimate.parameters());
    boolean mayCancel = estimate.form().order().q() == 1 && likelihood.count() >= LEAST_TO_CANCEL;
    return LagPolynomials.hasRootWithin(polynomials[0], LEAST_ROOT)
        || (!mayCancel && LagPolynomials.hasRootWithin(polynomials[1], LEAST_ROOT))
        || LagPolynomials.hasRootWithin(polynomials[2], StrictMath.pow(LEAST_ROOT, plain.season()));
  }
}
