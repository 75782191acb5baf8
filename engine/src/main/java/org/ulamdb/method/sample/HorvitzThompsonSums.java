package org.ulamdb.method.sample;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The Horvitz-Thompson estimator of a sum or an average in each period, from sums over sampled
 * rows: a row with the measure m counts k times, where k is one over its inclusion probability.
 * Rows are drawn without correlation, so the sum of k (k − 1) m² estimates the variance without
 * bias.
 */
public final class HorvitzThompsonSums {
  /** With fewer sampled rows in a period, its error is far from normal and its variance a guess. */
  public static final int ENOUGH_ROWS = 20;

  /** A sum's digits beyond these depend on the order of its rows. */
  private static final MathContext STABLE_DIGITS = new MathContext(12);

  /** The sums, over the rows whose measure is not NULL. A whole table needs the first two only. */
  public enum Term {
    /** Of k m. */
    TOTAL,
    /** Of k. */
    COUNT,
    /** The number of rows that bear on the estimate: for a sum, not those with 0. */
    ROWS,
    /** Of k (k − 1) m². */
    SQUARES,
    /** Of k (k − 1) m. */
    PRODUCTS,
    /** Of k (k − 1). */
    WEIGHTS;

    /** The store's aggregate for this term, given the names of m and k. It may be NULL for 0. */
    public String sql(String measure, String multiplier, boolean average) {
      String template =
          switch (this) {
            case TOTAL -> "sum({k} * {m})";
            case COUNT -> "sum(CASE WHEN {m} IS NOT NULL THEN {k} END)";
            case ROWS -> average ? "count({m})" : "count(CASE WHEN {m} <> 0e0 THEN {m} END)";
            case SQUARES -> "sum({k} * ({k} - 1e0) * {m} * {m})";
            case PRODUCTS -> "sum({k} * ({k} - 1e0) * {m})";
            case WEIGHTS -> "sum(CASE WHEN {m} IS NOT NULL THEN {k} * ({k} - 1e0) END)";
          };
      return template.replace("{m}", measure).replace("{k}", multiplier);
    }

    /** This term's value, among those that lie in an array from an offset. */
    public double in(double[] terms, int offset) {
      return terms[offset + TERMS.indexOf(this)];
    }

    /** The terms to read from a sample, which are the first ones. */
    public static List<Term> neededFor(boolean average) {
      return average ? TERMS : List.of(TOTAL, COUNT, ROWS, SQUARES);
    }
  }

  private static final List<Term> TERMS = List.of(Term.values());

  private final int periods;
  private final boolean average;
  private final Map<Term, double[]> sums = new EnumMap<>(Term.class);

  public HorvitzThompsonSums(int periods, boolean average) {
    this.periods = periods;
    this.average = average;
    for (Term term : Term.values()) {
      sums.put(term, new double[periods]);
    }
  }

  /** Adds the first {@code count} terms, which lie in an array from an offset, to a period. */
  public void add(int period, double[] terms, int offset, int count) {
    for (int i = 0; i < count; i++) {
      of(TERMS.get(i))[period] += terms[offset + i];
    }
  }

  private double[] of(Term term) {
    return requireNonNull(sums.get(term));
  }

  /** The estimates. An average of no rows is NaN, and what is not a number is infinite. */
  public double[] values() {
    double[] values = new double[periods];
    for (int t = 0; t < periods; t++) {
      double total = of(Term.TOTAL)[t];
      double count = of(Term.COUNT)[t];
      if (Double.isFinite(total)) {
        values[t] = stable(average ? total / count : total, count);
      } else {
        values[t] = Double.POSITIVE_INFINITY;
      }
    }
    return values;
  }

  /** The least change of a value can change a model's fit, and threads must not. */
  private static double stable(double value, double count) {
    return count <= 1 || value == Math.rint(value)
        ? value
        : BigDecimal.valueOf(value).round(STABLE_DIGITS).doubleValue();
  }

  /** The variance of each estimate. */
  public double[] variances() {
    double[] variances = average ? variancesOfAverages() : variancesOfSums();
    Arrays.setAll(
        variances, t -> Double.isFinite(variances[t]) ? stable(variances[t], 2) : variances[t]);
    return variances;
  }

  /** A period that the sample missed is not known to be 0: it is given the variance of one row. */
  private double[] variancesOfSums() {
    double ofOneRow = total(Term.SQUARES) / Math.max(1, total(Term.ROWS));
    double[] variances = new double[periods];
    Arrays.setAll(variances, t -> of(Term.ROWS)[t] == 0 ? ofOneRow : of(Term.SQUARES)[t]);
    return variances;
  }

  /**
   * The ratio estimator's variance, to first order: that of the sum of m − average, over the count
   * squared. One row shows no spread, so it is given that of all rows around their mean.
   */
  private double[] variancesOfAverages() {
    double overall = total(Term.TOTAL) / total(Term.COUNT);
    double ofOneRow =
        spread(total(Term.SQUARES), total(Term.PRODUCTS), total(Term.WEIGHTS), overall)
            / total(Term.WEIGHTS);
    double[] variances = new double[periods];
    for (int t = 0; t < periods; t++) {
      double rows = of(Term.ROWS)[t];
      double count = of(Term.COUNT)[t];
      double weights = of(Term.WEIGHTS)[t];
      if (weights > 0) {
        double own =
            spread(of(Term.SQUARES)[t], of(Term.PRODUCTS)[t], weights, of(Term.TOTAL)[t] / count);
        variances[t] = (rows > 1 ? own * rows / (rows - 1) : ofOneRow * weights) / (count * count);
      }
    }
    return variances;
  }

  private static double spread(double squares, double products, double weights, double mean) {
    return Math.max(0, squares - 2 * mean * products + mean * mean * weights);
  }

  private double total(Term term) {
    return Arrays.stream(of(term)).sum();
  }
}
