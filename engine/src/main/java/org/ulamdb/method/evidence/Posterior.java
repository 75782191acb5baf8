package org.ulamdb.method.evidence;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.estimate.SummaryForm;
import org.ulamdb.method.evidence.sampling.PosteriorSampler;
import org.ulamdb.method.tail.GibbsLooper;
import org.ulamdb.method.tail.TailSampling;
import org.ulamdb.method.worlds.Inference;
import org.ulamdb.method.worlds.WorldSampling;
import org.ulamdb.plan.ComputedEstimation;
import org.ulamdb.plan.PlanExecutor;
import org.ulamdb.plan.PlanPrinter;
import org.ulamdb.plan.Planner;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.rare.splitting.SamplerResources;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.store.StoreSql;

/**
 * An estimate over plain worlds or a tail, in the worlds of a posterior in place of the model's
 * own.
 */
final class Posterior extends ComputedEstimation {
  private static final ColumnSchema EFFECTIVE_WORLDS =
      new ColumnSchema("effective_worlds", DataType.DOUBLE);

  private final ComputedEstimation estimate;
  private final EvidencePlans evidence;
  private final Optional<Integer> particles;
  private final UlamException.Position where;

  /**
   * Takes an {@link Inference} or a {@link GibbsLooper}, and the place of the evidence for errors.
   */
  Posterior(
      ComputedEstimation estimate,
      EvidencePlans evidence,
      Optional<Integer> particles,
      UlamException.Position where) {
    super(
        estimate.getCluster(),
        Rels.concat(
            Rels.fields(estimate), isSummary(estimate) ? List.of(EFFECTIVE_WORLDS) : List.of()));
    this.estimate = estimate;
    this.evidence = evidence;
    this.particles = particles;
    this.where = where;
  }

  private static boolean isSummary(ComputedEstimation estimate) {
    return (estimate instanceof GibbsLooper tail
            ? tail.request().form()
            : ((Inference) estimate).form())
        instanceof SummaryForm;
  }

  @Override
  public Posterior planned(Planner planner) {
    return new Posterior(estimate.planned(planner), evidence.planned(planner), particles, where);
  }

  @Override
  public String compute(StatementRun run) {
    long start = System.nanoTime();
    PlanExecutor.Options options = run.options;
    SamplerResources resources =
        new SamplerResources(options.threads(), run.freeBytes() / 2, run::setProgress);
    PosteriorSampler sampler =
        new PosteriorSampler(evidence.open(run), particles, options.seed(), resources);
    PosteriorDesign design = new PosteriorDesign(sampler, options.seed(), where);
    String rows =
        estimate instanceof GibbsLooper tail
            ? TailSampling.byRejection(run, tail, design, design::prepare, design::rootOf)
            : new WorldSampling(run, (Inference) estimate, design).compute();
    sampler.diagnostics().forEach(diagnostic -> options.warnings().accept(diagnostic.message()));
    run.note(this, sampler.how() + PlanPrinter.since(start));
    run.describe(this, run.shapeOf(estimate));
    return isSummary(estimate) ? withEffectiveWorlds(rows) : rows;
  }

  /** Appends the number of independent worlds that would give each mean its standard error. */
  private String withEffectiveWorlds(String summary) {
    UnaryOperator<String> column = name -> StoreSql.column(Rels.names(estimate).lastIndexOf(name));
    return "SELECT *, round(least(%s * %s, pow(%s / nullif(%s, 0), 2))) AS %s FROM (%s)"
        .formatted(
            column.apply("iterations"),
            column.apply("presence"),
            column.apply("stddev"),
            column.apply("stderr"),
            StoreSql.column(Rels.width(estimate)),
            summary);
  }

  @Override
  public List<RelNode> queries() {
    return Rels.concat(estimate.queries(), evidence.queries());
  }

  @Override
  public int labels() {
    return estimate.labels();
  }

  @Override
  public String details() {
    return estimate.details() + ", given the evidence below";
  }
}
