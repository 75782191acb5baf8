package org.ulamdb.method.evidence;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.bundle.DataType;
import org.ulamdb.grammar.UlamParser.EvidenceContext;
import org.ulamdb.grammar.UlamParser.FunctionCallContext;
import org.ulamdb.grammar.UlamParser.QueryContext;
import org.ulamdb.grammar.UlamParser.SelectContext;
import org.ulamdb.grammar.UlamParser.SelectExpressionContext;
import org.ulamdb.method.tail.DomainClause;
import org.ulamdb.method.worlds.WorldsMethod;
import org.ulamdb.sql.build.DistributionClause;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;

/**
 * Reads GIVEN and LOGLIKELIHOOD, and puts a {@link Posterior} on the estimate that they condition.
 */
final class EvidenceClause {
  static final String PARTICLES = "PARTICLES";
  private static final int MOST_PARTICLES = 1_000_000;

  private EvidenceClause() {}

  static Posterior build(DistributionClause clause) {
    EvidenceContext written = clause.written().evidence();
    for (String name : List.of("METHOD", "LEVELS", "POPULATION", "SWEEPS", "SAMPLING")) {
      if (clause.options().has(name)) {
        throw clause
            .options()
            .invalid(
                name,
                "The option %s does not go with GIVEN or LOGLIKELIHOOD. Remove it."
                    .formatted(name));
      }
    }
    Optional<RelNode> given =
        Optional.ofNullable(written.given)
            .map(
                query ->
                    oneColumn(
                        clause,
                        query,
                        type -> type.equals(DataType.BOOLEAN) || type.isInteger(),
                        "GIVEN needs a query of one boolean, as in GIVEN (SELECT loss > 100 FROM t)."))
            .map(query -> Rels.cast(query, List.of(DataType.BOOLEAN)));
    Optional<RelNode> terms =
        Optional.ofNullable(written.logLikelihood)
            .map(
                query ->
                    oneColumn(
                        clause,
                        query,
                        DataType::isNumeric,
                        "LOGLIKELIHOOD needs a query of one number, as in LOGLIKELIHOOD (SELECT logpdf(Normal(mu, 5), y) FROM seen, prior)."));
    if (written.logLikelihood != null && selectsDensity(written.logLikelihood)) {
      throw Positions.invalid(
          written.logLikelihood,
          "LOGLIKELIHOOD takes logarithms of densities. Write logpdf in place of pdf.");
    }
    return new Posterior(
        clause.written().domain() == null ? WorldsMethod.build(clause) : DomainClause.build(clause),
        EvidencePlans.of(given, terms),
        clause.options().whole(PARTICLES, 1, MOST_PARTICLES).map(Long::intValue),
        Positions.of(written.getStart()));
  }

  private static boolean selectsDensity(QueryContext query) {
    return ParseTrees.sole(query, SelectContext.class).stream()
        .flatMap(select -> ParseTrees.find(select, SelectExpressionContext.class).stream().limit(1))
        .flatMap(item -> ParseTrees.sole(item.expression(), FunctionCallContext.class).stream())
        .anyMatch(call -> call.getStart().getText().equalsIgnoreCase("pdf"));
  }

  private static RelNode oneColumn(
      DistributionClause clause, QueryContext written, Predicate<DataType> suits, String usage) {
    RelNode query = clause.companions().apply(written);
    if (Rels.width(query) != 1 || !suits.test(Rels.types(query).get(0))) {
      throw Positions.invalid(written, usage);
    }
    if (!Randomness.of(query).isRandom()) {
      throw Positions.invalid(
          written,
          "This query is the same in every world, so it is no evidence. Let it read the random table whose values it tells of.");
    }
    return query;
  }
}
