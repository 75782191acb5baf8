package org.ulamdb.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.Type;
import org.ulamdb.grammar.UlamParser.DistributionContext;
import org.ulamdb.grammar.UlamParser.EachWorldContext;
import org.ulamdb.grammar.UlamParser.FrequencyTableContext;
import org.ulamdb.grammar.UlamParser.HistogramContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.grammar.UlamParser.OutputFormContext;
import org.ulamdb.grammar.UlamParser.QuantilesContext;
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
        ? inference(
            query, whole(query, new OutputForm.FrequencyTable()), new WorldCount.Fixed(iterations))
        : query;
  }

  RelNode build(RelNode query, DistributionContext clause) {
    OptionList options =
        new OptionList(clause.option(), Rels.concat(List.of(MAX_ITERATIONS), DomainClause.OPTIONS));
    WorldCount worlds = worlds(clause, options);
    OutputFormContext form = clause.outputForm();
    View view =
        form == null
            ? whole(query, new OutputForm.FrequencyTable())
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
    boolean listsRows =
        view.form() instanceof OutputForm.FrequencyTable
            || view.form() instanceof OutputForm.EachWorld;
    return inference(listsRows ? query : withEmptyGroups(query, view.layout()), view, worlds);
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
      return table.form() instanceof OutputForm.FrequencyTable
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

  private static View view(RelNode query, OutputFormContext form) {
    if (form instanceof EachWorldContext) {
      return whole(query, new OutputForm.EachWorld());
    }
    if (!(form instanceof FrequencyTableContext table)) {
      return statistics(query, form);
    }
    List<Integer> columns =
        Words.find(table, IdentifierContext.class).stream()
            .map(each -> Words.column(each, Rels.names(query)))
            .toList();
    return columns.isEmpty()
        ? whole(query, new OutputForm.FrequencyTable())
        : new View(columns, layout(Rels.select(query, columns)), new OutputForm.FrequencyTable());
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

  private static View statistics(RelNode query, OutputFormContext written) {
    Layout layout = layout(query);
    OutputForm form;

    if (written instanceof HistogramContext histogram) {
      int column = Words.column(histogram.identifier(), Rels.names(query));
      if (!layout.measures().contains(column)) {
        throw Positions.invalid(
            histogram.identifier(),
            "HISTOGRAM needs a random number that is not a GROUP BY column.");
      }
      layout = new Layout(layout.fields(), layout.keys(), List.of(column));
      form =
          new OutputForm.Histogram(
              histogram.bins == null
                  ? OutputForm.Histogram.DEFAULT_BINS
                  : (int) Words.whole(histogram.bins, 1, Integer.MAX_VALUE, "The number of bins"));
    } else if (written instanceof QuantilesContext quantiles) {
      form =
          new OutputForm.Quantiles(
              quantiles.number().stream().map(level -> Words.number(level).doubleValue()).toList());

    } else {
      form = new OutputForm.Summary();
    }
    if (!(written instanceof HistogramContext)) {
      requireOnlyKeysAndMeasures(layout, written.getStart().getText().toUpperCase(Locale.ROOT));
    }
    // A form that does not suit the query fails here, at its own position.
    form.fields(layout);
    return new View(Rels.range(0, Rels.width(query)), layout, form);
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
    List<Integer> first = List.of();
    if (view.form() instanceof OutputForm.FrequencyTable) {
      first = view.layout().keys();
    } else if (view.form() instanceof OutputForm.EachWorld) {
      first =
          Stream.concat(Stream.of(0), view.layout().keys().stream().map(key -> key + 1)).toList();
    }
    List<Integer> order = Rels.concat(first, labels).stream().distinct().toList();
    return Rels.sort(estimate, Rels.ascending(order), null, null);
  }
}
