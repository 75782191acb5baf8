package org.ulamdb.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.Type;
import org.ulamdb.grammar.UlamParser.DistributionContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.grammar.UlamParser.OutputFormContext;
import org.ulamdb.inference.FrequencyTableForm;
import org.ulamdb.inference.Layout;
import org.ulamdb.inference.OutputForm;
import org.ulamdb.inference.WorldCount;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Estimation;
import org.ulamdb.sql.rel.Inference;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;

/**
 * Puts an Inference or a GibbsLooper on a random query, as its WITH RESULTDISTRIBUTION clause asks.
 */
public final class Estimates {
  public static final int MAX_WORLDS = 1_000_000_000;

  private static final String MAX_ITERATIONS = "MAX_ITERATIONS";

  private final QueryCompiler compiler;
  private final int iterations;

  /** What is shown of a query: some of its columns, in a form. */
  record View(List<Integer> columns, Layout layout, OutputForm form) {}

  /** Takes the number of worlds for a query that names none. */
  Estimates(QueryCompiler compiler, int iterations) {
    this.compiler = compiler;
    this.iterations = iterations;
  }

  /** A query as the user sees it: itself if it is ordinary, else its frequency table. */
  public RelNode orFrequencyTable(RelNode query) {
    return Randomness.of(query).isRandom()
        ? inference(query, whole(query, new FrequencyTableForm()), new WorldCount.Fixed(iterations))
        : query;
  }

  RelNode build(RelNode query, DistributionContext clause) {
    OptionList options =
        new OptionList(clause.option(), Rels.concat(List.of(MAX_ITERATIONS), DomainClause.OPTIONS));
    WorldCount worlds = worlds(clause, options);
    OutputFormContext form = clause.outputForm();
    View view =
        form == null
            ? whole(query, new FrequencyTableForm())
            : Positions.at(form.getStart(), () -> view(query, form));
    if (clause.domain() != null) {
      return sorted(
          new DomainClause(compiler, clause, options)
              .build(query, layout(query), view, worlds, iterations),
          view);
    }
    for (String name : DomainClause.OPTIONS) {
      if (options.has(name)) {
        throw options.invalid(
            name,
            "The option "
                + name
                + " goes with DOMAIN. Without one, the only option is MAX_ITERATIONS.");
      }
    }
    return inference(
        view.form().listsRows() ? query : withEmptyGroups(query, view.layout()), view, worlds);
  }

  /** The query with a row for each group in each world, where its measures need that. */
  static RelNode withEmptyGroups(RelNode query, Layout layout) {
    return EmptyGroupRewriter.rewrite(query, layout).orElse(query);
  }

  /**
   * The frequency table from which to draw the distributions of a frequency table's measures, if
   * that is another: empty groups count in a distribution, but are not among a world's rows.
   */
  public static Optional<RelNode> forDrawing(RelNode estimate) {
    if (estimate instanceof Inference table) {
      View view = new View(Rels.range(0, Rels.width(table.query())), table.layout(), table.form());
      return table.form() instanceof FrequencyTableForm
          ? EmptyGroupRewriter.rewrite(table.query(), table.layout())
              .map(query -> inference(query, view, table.worlds()))
          : Optional.empty();
    }
    return estimate instanceof Estimation ? Optional.empty() : forDrawing(estimate.getInput(0));
  }

  private static RelNode inference(RelNode query, View view, WorldCount worlds) {
    boolean all = view.columns().equals(Rels.range(0, Rels.width(query)));
    RelNode shown = all ? query : Rels.select(query, view.columns());
    return sorted(new Inference(shown, view.layout(), view.form(), worlds), view);
  }

  /**
   * The columns that a clause names are the only ones to list, or the only measures to describe.
   */
  private static View view(RelNode query, OutputFormContext written) {
    List<IdentifierContext> names = Words.find(written, IdentifierContext.class);
    List<Integer> named =
        names.stream().map(name -> Words.column(name, Rels.names(query))).toList();
    OutputForm form = OutputForms.read(written);
    if (form.listsRows()) {
      return named.isEmpty()
          ? whole(query, form)
          : new View(named, layout(Rels.select(query, named)), form);
    }
    Layout layout = layout(query);
    for (int i = 0; i < named.size(); i++) {
      if (!layout.measures().contains(named.get(i))) {
        throw Positions.invalid(
            names.get(i), form.keyword() + " needs a random number that is not a GROUP BY column.");
      }
    }
    if (named.isEmpty()) {
      requireOnlyKeysAndMeasures(layout, form.keyword());
    } else {
      layout = new Layout(layout.fields(), layout.keys(), named);
    }
    // A form that does not suit the query fails here, at its own position.
    form.fields(layout);
    return new View(Rels.range(0, Rels.width(query)), layout, form);
  }

  private static View whole(RelNode query, OutputForm form) {
    return new View(Rels.range(0, Rels.width(query)), layout(query), form);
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
              Words.whole(
                  clause.worlds.getStart(),
                  Words.number(clause.worlds),
                  1,
                  MAX_WORLDS,
                  "The number of worlds"));
    }
    double error = Words.number(clause.error).doubleValue();
    if (error <= 0) {
      throw Positions.invalid(clause.error, "The error must be above 0, as in ERROR 0.01 for 1%.");
    }
    return new WorldCount.ToPrecision(error, clause.ABSOLUTE() != null, (int) maxWorlds);
  }

  private static Layout layout(RelNode query) {
    Randomness randomness = Randomness.of(query);
    List<Field> fields = Rels.fields(query);
    List<Integer> keys = new ArrayList<>();
    List<Integer> measures = new ArrayList<>();
    for (int column = 0; column < fields.size(); column++) {
      Type type = fields.get(column).type();
      if (!randomness.isRandom(column) || randomness.grouping().get(column)) {
        keys.add(column);
      } else if (type.isNumeric() || type.equals(Type.BOOLEAN)) {
        measures.add(column);
      }
    }
    return new Layout(fields, keys, measures);
  }

  private static void requireOnlyKeysAndMeasures(Layout layout, String form) {
    for (int column = 0; column < layout.fields().size(); column++) {
      if (!layout.keys().contains(column) && !layout.measures().contains(column)) {
        Field field = layout.fields().get(column);
        throw UlamException.invalidStatement(
            "%s cannot describe %s, a random %s. Group by it, leave it out, or use FREQUENCYTABLE."
                .formatted(form, field.name(), field.type()));
      }
    }
  }

  /** By world, then key, then the other columns that label a row. */
  private static RelNode sorted(Estimation estimate, View view) {
    List<Integer> labels = Rels.range(0, estimate.labels());
    List<Integer> first = view.form().leadingSortColumns(view.layout());
    List<Integer> order = Rels.concat(first, labels).stream().distinct().toList();
    return Rels.sort(estimate, Rels.ascending(order), null, null);
  }
}
