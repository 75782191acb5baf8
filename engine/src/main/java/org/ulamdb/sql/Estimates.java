package org.ulamdb.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
import org.ulamdb.sql.rel.Inference;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;

/** Puts an Inference on a random query, as its WITH RESULTDISTRIBUTION clause asks. */
public final class Estimates {
  public static final int MAX_WORLDS = 1_000_000_000;

  private static final String MAX_ITERATIONS = "MAX_ITERATIONS";

  private final int iterations;

  /** Takes the number of worlds for a query that names none. */
  Estimates(int iterations) {
    this.iterations = iterations;
  }

  /** A query as the user sees it: itself if it is ordinary, else its frequency table. */
  public RelNode orFrequencyTable(RelNode query) {
    return Randomness.of(query).isRandom()
        ? allColumns(query, new OutputForm.FrequencyTable(), new WorldCount.Fixed(iterations))
        : query;
  }

  RelNode build(RelNode query, DistributionContext clause) {
    if (clause.domain() != null) {
      throw Positions.unsupported(
          clause.domain().getStart(),
          "DOMAIN is not supported. For a tail's value at risk and shortfall, use QUANTILES.");
    }
    WorldCount worlds = worlds(clause);
    OutputFormContext form = clause.outputForm();
    if (form == null) {
      return allColumns(query, new OutputForm.FrequencyTable(), worlds);
    }
    if (form instanceof FrequencyTableContext table) {
      List<Integer> columns =
          Words.find(table, IdentifierContext.class).stream()
              .map(each -> Words.column(each, Rels.names(query)))
              .toList();
      return allColumns(
          columns.isEmpty() ? query : Rels.select(query, columns),
          new OutputForm.FrequencyTable(),
          worlds);
    }
    if (form instanceof EachWorldContext) {
      return allColumns(query, new OutputForm.EachWorld(), worlds);
    }
    return Positions.at(form.getStart(), () -> statistics(query, form, worlds));
  }

  private WorldCount worlds(DistributionContext clause) {
    OptionList options = new OptionList(clause.option(), List.of(MAX_ITERATIONS));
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

  /** FREQUENCYTABLE and WORLDS, which show all the query's columns. */
  private static RelNode allColumns(RelNode query, OutputForm form, WorldCount worlds) {
    Layout layout = layout(query);
    Stream<Integer> byKey =
        Rels.concat(layout.keys(), Rels.range(0, Rels.width(query))).stream().distinct();
    Stream<Integer> order =
        form instanceof OutputForm.EachWorld
            ? Stream.concat(Stream.of(0), byKey.map(column -> column + 1))
            : byKey;
    return sorted(new Inference(query, layout, form, worlds), order.toList());
  }

  private static RelNode statistics(RelNode query, OutputFormContext written, WorldCount worlds) {
    Layout layout = layout(query);
    OutputForm form;
    int orderColumns = 1;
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
      orderColumns = 2;
    } else {
      form = new OutputForm.Summary();
    }
    if (!(written instanceof HistogramContext)) {
      requireOnlyKeysAndMeasures(layout, written.getStart().getText().toUpperCase(Locale.ROOT));
    }
    return sorted(
        new Inference(query, layout, form, worlds),
        Rels.range(0, layout.keys().size() + orderColumns));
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

  private static RelNode sorted(Inference inference, List<Integer> columns) {
    return Rels.sort(inference, Rels.ascending(columns), null, null);
  }
}
