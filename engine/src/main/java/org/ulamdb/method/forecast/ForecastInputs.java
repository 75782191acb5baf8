package org.ulamdb.method.forecast;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.method.sample.SampleSpecification;

/**
 * The plans that a forecast reads.
 *
 * @param rows the slice: each row's groups, its time and its measure, which for COUNT is 1
 * @param having the groups that HAVING keeps, each followed by its {@code GROUPING} bits
 */
public record ForecastInputs(
    RelNode rows,
    List<Sampled> samples,
    @Nullable Regressors regressors,
    @Nullable RelNode having) {
  /**
   * The slice as a sample holds it.
   *
   * @param rows the forecast's rows, followed by each one's multiplier, part and layer
   * @param layers those that may be used, smallest first
   * @param measure the sample's measure that the statement's mentions, or -1
   * @param groups for each group the column of the sample's relation that it is, or -1
   */
  public record Sampled(
      SampleSpecification sample,
      RelNode rows,
      List<Integer> layers,
      int measure,
      List<Integer> groups) {}

  /**
   * The query of REGRESSORS.
   *
   * @param rows some groups, the time, and then the regressors, as DOUBLE, BOOLEAN or VARCHAR
   * @param groups which of the forecast's groups those are
   */
  public record Regressors(RelNode rows, List<Integer> groups) {}

  /** The same over other plans for the same rows. */
  ForecastInputs withPlans(UnaryOperator<RelNode> plan) {
    return new ForecastInputs(
        plan.apply(rows),
        samples.stream()
            .map(
                each ->
                    new Sampled(
                        each.sample, plan.apply(each.rows), each.layers, each.measure, each.groups))
            .toList(),
        regressors == null ? null : new Regressors(plan.apply(regressors.rows), regressors.groups),
        having == null ? null : plan.apply(having));
  }
}
