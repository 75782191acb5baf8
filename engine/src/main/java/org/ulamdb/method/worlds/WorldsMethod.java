package org.ulamdb.method.worlds;

import java.util.Optional;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.estimate.FrequencyTableForm;
import org.ulamdb.estimate.WorldCount;
import org.ulamdb.random.Sampling;
import org.ulamdb.sql.build.DistributionClause;
import org.ulamdb.sql.build.DistributionClause.View;
import org.ulamdb.sql.build.EstimationMethod;
import org.ulamdb.sql.build.MethodSyntax;
import org.ulamdb.sql.convert.EmptyGroupRewriter;
import org.ulamdb.sql.rel.Estimation;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;

/**
 * Plain Monte Carlo: {@code WITH RESULTDISTRIBUTION}, and any random query that has no such clause.
 */
public final class WorldsMethod implements EstimationMethod {
  @Override
  public void addSyntax(MethodSyntax syntax) {
    syntax.distribution(WorldsMethod::build);
  }

  public static Inference build(DistributionClause clause) {
    View view = clause.view();
    RelNode query =
        view.form().listsRows()
            ? clause.query()
            : EmptyGroupRewriter.withEmptyGroups(clause.query(), view.layout());
    return inference(query, view, clause.worlds(), SamplingOption.read(clause));
  }

  private static Inference inference(
      RelNode query, View view, WorldCount worlds, Optional<Sampling> sampling) {
    boolean all = view.columns().equals(Rels.range(0, Rels.width(query)));
    return new Inference(
        all ? query : Rels.select(query, view.columns()),
        view.layout(),
        view.form(),
        worlds,
        sampling);
  }

  /** A query as the user sees it: itself if it is ordinary, else its frequency table. */
  public static RelNode orFrequencyTable(RelNode query, int iterations) {
    if (!Randomness.of(query).isRandom()) {
      return query;
    }
    View view = View.whole(query, new FrequencyTableForm());
    return view.sorted(inference(query, view, new WorldCount.Fixed(iterations), Optional.empty()));
  }

  /**
   * The frequency table from which to draw the distributions of a frequency table's measures, if
   * that is another: empty groups count in a distribution, but are not among a world's rows.
   *
   * @param inPlaceOfTable whether the distributions must show all of the table's columns
   */
  public static Optional<RelNode> forDrawing(RelNode estimate, boolean inPlaceOfTable) {
    if (!(Estimation.atTopOf(estimate) instanceof Inference table)
        || !(table.form() instanceof FrequencyTableForm)
        || (inPlaceOfTable && !table.layout().isComplete())) {
      return Optional.empty();
    }
    View view = new View(Rels.range(0, Rels.width(table.query())), table.layout(), table.form());
    return EmptyGroupRewriter.rewrite(table.query(), table.layout())
        .map(query -> view.sorted(inference(query, view, table.worlds(), table.sampling())));
  }
}
