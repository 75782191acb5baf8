package org.ulamdb.sql.build;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.FrequencyTableForm;
import org.ulamdb.estimate.OutputForm;
import org.ulamdb.estimate.WorldCount;
import org.ulamdb.grammar.UlamParser.DistributionContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.grammar.UlamParser.OutputFormContext;
import org.ulamdb.grammar.UlamParser.QueryContext;
import org.ulamdb.sql.build.DistributionClause.View;
import org.ulamdb.sql.rel.Estimation;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.syntax.OptionList;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;

/**
 * Reads a WITH RESULTDISTRIBUTION clause, and has the method that it calls for build the estimate.
 */
public final class DistributionBuilder {
  public static final int MAX_WORLDS = 1_000_000_000;
  public static final String SAMPLING = "SAMPLING";
  private static final String MAX_ITERATIONS = "MAX_ITERATIONS";

  private final QueryCompiler compiler;
  private final int iterations;

  /** Takes the number of worlds for a query that names none. */
  DistributionBuilder(QueryCompiler compiler, int iterations) {
    this.compiler = compiler;
    this.iterations = iterations;
  }

  /** Takes the way to plan the further queries that the clause holds. */
  RelNode build(
      RelNode query,
      DistributionContext clause,
      CallKeys keys,
      Function<QueryContext, RelNode> companions) {
    return TemporalMeasures.of(query, clause)
        .map(times -> times.estimate(numbers -> estimate(numbers, clause, keys, companions)))
        .orElseGet(() -> estimate(query, clause, keys, companions));
  }

  private RelNode estimate(
      RelNode written,
      DistributionContext clause,
      CallKeys keys,
      Function<QueryContext, RelNode> companions) {
    MethodSyntax methods = compiler.functions().methods();
    OptionList options =
        new OptionList(
            clause.option(),
            Rels.concat(
                List.of(MAX_ITERATIONS, SAMPLING),
                Stream.concat(
                        CompareBuilder.OPTIONS.stream(),
                        methods.variants().stream().flatMap(variant -> variant.options().stream()))
                    .toList()),
            value -> compiler.constants().evaluate(compiler, value).value());
    WorldCount worlds = worlds(clause, options);
    OutputFormContext form = clause.outputForm();
    Optional<JointClause.Described> joint =
        new JointClause(compiler, keys, clause, options, written, companions).read();
    RelNode query = joint.map(JointClause.Described::query).orElse(written);
    View view =
        form == null
            ? View.whole(query, new FrequencyTableForm())
            : joint
                .map(JointClause.Described::view)
                .orElseGet(() -> Positions.at(form.getStart(), () -> view(query, form)));
    Function<DistributionClause, Estimation> builder = methods.plainDistribution();
    for (MethodSyntax.DistributionVariant variant : methods.variants()) {
      if (variant.isWritten().test(clause)) {
        builder = variant.builder();
        if (options.has(SAMPLING) && !variant.options().contains(SAMPLING)) {
          throw options.invalid(
              SAMPLING,
              "%s draws its worlds in its own way. Remove the option SAMPLING."
                  .formatted(variant.keyword()));
        }
      } else {
        requireNoOptionOf(variant, options);
      }
    }
    return view.sorted(
        builder.apply(
            new DistributionClause(
                compiler,
                clause,
                options,
                query,
                DistributionClause.layoutOf(query),
                view,
                worlds,
                iterations,
                companions)));
  }

  private static void requireNoOptionOf(
      MethodSyntax.DistributionVariant variant, OptionList options) {
    for (String name : variant.options()) {
      if (options.has(name) && !name.equals(SAMPLING)) {
        throw options.invalid(
            name,
            "The option %s goes with %s. Add that, or remove the option."
                .formatted(name, variant.keyword()));
      }
    }
  }

  /**
   * The columns that a clause names are the only ones to list, or the only measures to describe.
   */
  private View view(RelNode query, OutputFormContext written) {
    List<IdentifierContext> names = OutputForms.columns(written);
    List<Integer> named =
        names.stream().map(name -> ParseTrees.column(name, Rels.names(query))).toList();
    OutputForm form = OutputForms.read(written, compiler);
    if (form.listsRows()) {
      List<Integer> scenarioKeys =
          new ArrayList<>(Rels.range(0, compiler.scenarios().fields().size()));
      scenarioKeys.removeAll(named);
      List<Integer> listed = Rels.concat(scenarioKeys, named);
      return named.isEmpty()
          ? View.whole(query, form)
          : new View(listed, DistributionClause.layoutOf(Rels.select(query, listed)), form);
    }
    ColumnLayout layout = DistributionClause.layoutOf(query);
    for (int i = 0; i < named.size(); i++) {
      if (!layout.measures().contains(named.get(i))) {
        throw Positions.invalid(
            names.get(i), form.keyword() + " needs a random number that is not a GROUP BY column.");
      }
    }
    if (named.isEmpty()) {
      OutputForms.requireOnlyKeysAndMeasures(layout, form.keyword());
    } else {
      layout = new ColumnLayout(layout.fields(), layout.keys(), named);
    }
    // A form that does not suit the query fails here, at its own position.
    form.fields(layout);
    return new View(Rels.range(0, Rels.width(query)), layout, form);
  }

  private WorldCount worlds(DistributionContext clause, OptionList options) {
    if (options.has(MAX_ITERATIONS) && clause.error == null) {
      throw options.invalid(
          MAX_ITERATIONS,
          "MAX_ITERATIONS goes with MONTECARLO(ERROR e). Remove it, or ask for an error.");
    }
    long maxWorlds =
        options
            .whole(MAX_ITERATIONS, 1, MAX_WORLDS)
            .orElse((long) WorldCount.ToPrecision.DEFAULT_MAX_WORLDS);
    if (clause.MONTECARLO() == null) {
      return new WorldCount.Fixed(iterations);
    }
    if (clause.error == null) {
      return new WorldCount.Fixed(
          (int)
              ParseTrees.whole(
                  clause.worlds.getStart(),
                  compiler.parameters().number(clause.worlds.getStart()),
                  1,
                  MAX_WORLDS,
                  "The number of worlds"));
    }
    double error = compiler.parameters().number(clause.error.getStart()).doubleValue();
    if (error <= 0) {
      throw Positions.invalid(clause.error, "The error must be above 0, as in ERROR 0.01 for 1%.");
    }
    return new WorldCount.ToPrecision(error, clause.ABSOLUTE() != null, (int) maxWorlds);
  }
}
