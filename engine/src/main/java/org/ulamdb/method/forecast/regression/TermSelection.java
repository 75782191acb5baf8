package org.ulamdb.method.forecast.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ulamdb.method.forecast.model.StepwiseLeastSquares;
import org.ulamdb.random.ReproducibleMath;

/**
 * Chooses the terms for one response by forward selection and backward elimination, and estimates
 * them by generalised least squares. How fast the level drifts is estimated in turn with the terms.
 */
final class TermSelection {
  private static final int MOST_ROUNDS = 3;
  private static final int MOST_PASSES = 6;
  private static final int MOST_CHOSEN = 120;

  /** The t statistic that an event needs without its largest occurrence. */
  private static final double REPEATED = 2.5;

  /** With fewer degrees of freedom, the calendar's terms are not tried. */
  private static final int LEAST_FREEDOM = 4;

  /** A term with its values in the periods that are fitted. */
  record Column(RegressionTerm term, double[] values) {}

  private final int[] periods;
  private final double[] response;
  private final List<double[]> nuisance;

  private List<Column> chosen;
  private double ratio;
  private LocalLevelFilter filter;
  private StepwiseLeastSquares fit;

  /**
   * Makes the choice.
   *
   * @param nuisance columns for the trend and the seasons, which the series' model will follow
   */
  TermSelection(int[] periods, double[] response, List<double[]> nuisance, List<Column> columns) {
    this.periods = periods;
    this.response = response;
    this.nuisance = nuisance;
    List<Column> given = columns.stream().filter(each -> each.term.kind().isGiven()).toList();
    List<Column> optional = columns.stream().filter(each -> !each.term.kind().isGiven()).toList();
    chosen = new ArrayList<>(given);
    filter = new LocalLevelFilter(periods, ratio);
    fit = new StepwiseLeastSquares(response);
    chooseRatio();
    for (int round = 0; round < MOST_ROUNDS && addAny(optional); round++) {
      chooseRatio();
      eliminate();
    }
  }

  List<Column> chosen() {
    return chosen;
  }

  double[] coefficients() {
    return Arrays.copyOfRange(fit.coefficients(), fit.size() - chosen.size(), fit.size());
  }

  double[][] covariance() {
    return fit.covariance(fit.size() - chosen.size());
  }

  /** Minus twice the log-likelihood, plus the evidence that the terms had to bring. */
  double criterion() {
    return filter.deviance(fit.squares())
        + chosen.stream().mapToDouble(each -> each.term.kind().evidence).sum();
  }

  private void chooseRatio() {
    double least = Double.POSITIVE_INFINITY;
    for (double each : LocalLevelFilter.RATIOS) {
      refit(each);
      if (filter.deviance(fit.squares()) < least) {
        least = filter.deviance(fit.squares());
        ratio = each;
      }
    }
    refit(ratio);
  }

  /** Drops the columns that the others span. */
  private void refit(double newRatio) {
    filter = new LocalLevelFilter(periods, newRatio);
    fit = new StepwiseLeastSquares(filter.whiten(response));
    nuisance.forEach(column -> fit.add(filter.whiten(column)));
    List<Column> all = chosen;
    chosen = new ArrayList<>();
    all.forEach(this::add);
  }

  private boolean add(Column column) {
    return fit.add(filter.whiten(column.values)) && chosen.add(column);
  }

  /** Each pass ranks the columns, and adds those whose evidence lasts beside the better ones. */
  private boolean addAny(List<Column> optional) {
    int before = chosen.size();
    for (int pass = 0, size = -1; pass < MOST_PASSES && size < chosen.size(); pass++) {
      size = chosen.size();
      double deviation = Math.sqrt(fit.variance());
      Map<Column, Double> surplus = new LinkedHashMap<>();
      for (Column column : optional) {
        if (!column.term.kind().mustRepeat() || repeats(column, deviation)) {
          surplus.put(column, surplus(column));
        }
      }
      surplus.entrySet().stream()
          .filter(each -> each.getValue() > 0)
          .sorted(Map.Entry.<Column, Double>comparingByValue().reversed())
          .map(Map.Entry::getKey)
          .toList()
          .forEach(this::addIfEvident);
    }
    return chosen.size() > before;
  }

  private void addIfEvident(Column column) {
    if (chosen.size() < MOST_CHOSEN && surplus(column) > 0) {
      add(column);
    }
  }

  private double surplus(Column column) {
    return fit.freedom() <= LEAST_FREEDOM
        ? 0
        : surplus(column, fit.evidence(filter.whiten(column.values)));
  }

  /** The likelihood ratio stands for t², which it equals in a long series. */
  private double surplus(Column column, double squaredT) {
    int freedom = fit.freedom();
    return freedom * ReproducibleMath.log1p(squaredT / freedom) - column.term.kind().evidence;
  }

  private boolean repeats(Column column, double deviation) {
    double[] residuals = fit.residuals();
    DoubleSummaryStatistics found = new DoubleSummaryStatistics();
    for (int i = 0; i < residuals.length; i++) {
      if (column.values[i + 1] != 0) {
        found.accept(residuals[i]);
      }
    }
    double sum = found.getSum();
    double rest = sum > 0 ? sum - found.getMax() : found.getMin() - sum;
    return found.getCount() > 1
        && rest > REPEATED * deviation * Math.sqrt((double) found.getCount() - 1);
  }

  private void eliminate() {
    while (true) {
      double[] coefficients = coefficients();
      double[][] covariance = covariance();
      int weakest = -1;
      double least = 0;
      for (int i = 0; i < chosen.size(); i++) {
        double surplus =
            surplus(chosen.get(i), coefficients[i] * coefficients[i] / covariance[i][i]);
        if (surplus < least) {
          least = surplus;
          weakest = i;
        }
      }
      if (weakest < 0) {
        return;
      }
      chosen.remove(weakest);
      refit(ratio);
    }
  }
}
