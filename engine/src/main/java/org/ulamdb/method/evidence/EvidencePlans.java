package org.ulamdb.method.evidence;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.method.evidence.sampling.EvidenceQuery;
import org.ulamdb.method.evidence.sampling.PosteriorSampler;
import org.ulamdb.plan.Planner;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.plan.physical.StoreQuery;
import org.ulamdb.sql.rel.AggregateMeasure;
import org.ulamdb.sql.rel.ConditionGuides;
import org.ulamdb.sql.rel.ProjectedColumns;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.ScalarOperator;

/**
 * The queries of GIVEN and LOGLIKELIHOOD, as plans of one row each.
 *
 * @param condition the boolean of GIVEN, and a margin that is zero or more where it holds
 * @param equatesDoubles whether that, as written, tests random DOUBLEs for equality
 * @param logLikelihood a DOUBLE, which is NULL in a world that the evidence rules out
 * @param onlyCondition whether there is no LOGLIKELIHOOD
 */
record EvidencePlans(
    Optional<RelNode> condition,
    boolean equatesDoubles,
    RelNode logLikelihood,
    boolean onlyCondition) {
  private static final double FARTHEST = 1e300;
  private static final RexNode RULED_OUT = Rex.literal(DataType.DOUBLE, null);

  /** Takes a query of one boolean, one of one number, or both. */
  static EvidencePlans of(Optional<RelNode> given, Optional<RelNode> terms) {
    Optional<RelNode> condition = given.map(EvidencePlans::condition);
    RelNode total =
        terms
            .map(EvidencePlans::total)
            .orElseGet(
                () ->
                    Rels.project(
                        Rels.unit(given.orElseThrow().getCluster()),
                        List.of(number(0)),
                        List.of("loglikelihood")));
    return new EvidencePlans(
        condition,
        given.filter(EvidencePlans::equatesDoubles).isPresent(),
        condition.map(holds -> restricted(total, holds)).orElse(total),
        terms.isEmpty());
  }

  private static RelNode condition(RelNode given) {
    ProjectedColumns written = ProjectedColumns.of(given);
    RexNode test = written.columns().get(0);
    RexNode margin = ConditionGuides.margin(test, Rels.width(written.input()));
    RelNode rows = Rels.project(written.input(), List.of(test, margin), List.of("given", "margin"));
    RelNode one =
        Rels.aggregate(
            rows,
            0,
            List.of(
                AggregateMeasure.of("bool_or", rows, List.of(0)),
                AggregateMeasure.of("max", rows, List.of(1)),
                AggregateMeasure.of("count", rows, List.of())));
    RexNode holds =
        Rex.choose(
            Rex.call(">", Rels.column(one, 2), Rex.integer(1)),
            Rex.error(
                List.of(
                    Rex.text(
                        "The query of GIVEN has several rows in a world, and needs one. Join them with bool_and(...) or bool_or(...)."))),
            Rels.column(one, 0));
    RexNode bounded =
        Rex.call(
            "least",
            Rex.call("greatest", Rels.column(one, 1), number(-FARTHEST)),
            number(FARTHEST));
    return Rels.project(one, List.of(holds, bounded), Rels.names(rows));
  }

  private static boolean equatesDoubles(RelNode given) {
    ProjectedColumns written = ProjectedColumns.of(given);
    ImmutableBitSet random = Randomness.of(written.input()).columns();
    return Rex.parts(written.columns().get(0))
        .anyMatch(
            part ->
                ScalarOperator.isNamed(part, "=")
                    && Rex.type(Rex.operands(part).get(0)).equals(DataType.DOUBLE)
                    && RelOptUtil.InputFinder.bits(part).intersects(random));
  }

  /** The sum of a column, in which NULL counts as 0, as for an observation that is missing. */
  private static RelNode total(RelNode terms) {
    ProjectedColumns written = ProjectedColumns.of(terms);
    RexNode term = Rex.rewrite(written.columns().get(0), EvidencePlans::withLogarithmOfZero);
    RelNode numbers =
        Rels.project(written.input(), List.of(Rex.cast(term, DataType.DOUBLE)), List.of("term"));
    RelNode sum =
        Rels.aggregate(numbers, 0, List.of(AggregateMeasure.of("sum", numbers, List.of(0))));
    RexNode total = Rex.coalesce(List.of(Rels.column(sum, 0), number(0)));
    RexNode invalid =
        Rex.error(
            List.of(
                Rex.text(
                    "The LOGLIKELIHOOD is NaN or plus infinity in some worlds. Look for an observation at the edge of its family's range, where a density may be infinite.")));
    RexNode checked =
        Rex.choose(
            List.of(Rex.call("isfinite", total), Rex.call("<", total, number(0))),
            List.of(total, RULED_OUT, Rex.cast(invalid, DataType.DOUBLE)));
    return Rels.project(sum, List.of(checked), List.of("loglikelihood"));
  }

  /** A chance of 0, as 1 − cdf is far out, rules a world out and is no error. */
  private static RexNode withLogarithmOfZero(RexNode part) {
    return ScalarOperator.isNamed(part, "ln")
        ? Rex.choose(
            Rex.call("=", Rex.operands(part).get(0), number(0)),
            number(Double.NEGATIVE_INFINITY),
            part)
        : part;
  }

  private static RelNode restricted(RelNode total, RelNode condition) {
    RelNode both = Rels.crossJoin(total, condition);
    return Rels.project(
        both,
        List.of(Rex.choose(Rels.column(both, 1), Rels.column(both, 0), RULED_OUT)),
        Rels.names(total));
  }

  private static RexNode number(double value) {
    return Rex.literal(DataType.DOUBLE, value);
  }

  EvidencePlans planned(Planner planner) {
    return new EvidencePlans(
        condition.map(plan -> planner.bundles(plan, List.of())),
        equatesDoubles,
        planner.bundles(logLikelihood, List.of()),
        onlyCondition);
  }

  List<RelNode> queries() {
    return Rels.concat(
        condition.stream().toList(), onlyCondition ? List.of() : List.of(logLikelihood));
  }

  /** The planned queries, ready to run. */
  PosteriorSampler.Evidence open(StatementRun run) {
    Function<StoreQuery, RowBuffer> ordinary = run.storeQueries();
    Function<RelNode, EvidenceQuery> opened =
        plan ->
            new EvidenceQuery(
                run.builder(ordinary).build(plan),
                run.compactLineage(plan, ordinary),
                Rels.fields(plan));
    return new PosteriorSampler.Evidence(
        condition.map(opened), equatesDoubles, opened.apply(logLikelihood), onlyCondition);
  }
}
