package org.ulamdb.sql.build;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.FrequencyTableForm;
import org.ulamdb.estimate.HistogramForm;
import org.ulamdb.estimate.OutputForm;
import org.ulamdb.estimate.QuantilesForm;
import org.ulamdb.estimate.SummaryForm;
import org.ulamdb.estimate.WorldsForm;
import org.ulamdb.grammar.UlamParser.EachWorldContext;
import org.ulamdb.grammar.UlamParser.ExpressionContext;
import org.ulamdb.grammar.UlamParser.FrequencyTableContext;
import org.ulamdb.grammar.UlamParser.HistogramContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.grammar.UlamParser.OutputFormContext;
import org.ulamdb.grammar.UlamParser.QuantilesContext;
import org.ulamdb.grammar.UlamParser.SummaryContext;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;

/** The registry of output forms: how each alternative of the grammar's rule becomes its form. */
final class OutputForms {
  private static final List<Reader<?>> READERS =
      List.of(
          new Reader<>(
              FrequencyTableContext.class, (written, compiler) -> new FrequencyTableForm()),
          new Reader<>(EachWorldContext.class, (written, compiler) -> new WorldsForm()),
          new Reader<>(SummaryContext.class, (written, compiler) -> new SummaryForm()),
          new Reader<>(QuantilesContext.class, OutputForms::quantiles),
          new Reader<>(
              HistogramContext.class,
              (written, compiler) -> new HistogramForm(bins(written.bins, compiler))));

  private record Reader<C extends OutputFormContext>(
      Class<C> rule, BiFunction<C, QueryCompiler, OutputForm> form) {
    OutputForm read(OutputFormContext written, QueryCompiler compiler) {
      return form.apply(rule.cast(written), compiler);
    }
  }

  private OutputForms() {}

  static OutputForm read(OutputFormContext written, QueryCompiler compiler) {
    return READERS.stream()
        .filter(reader -> reader.rule().isInstance(written))
        .findFirst()
        .orElseThrow()
        .read(written, compiler);
  }

  /** The query's columns that a form names. */
  static List<IdentifierContext> columns(OutputFormContext written) {
    return written instanceof QuantilesContext
        ? List.of()
        : ParseTrees.find(written, IdentifierContext.class);
  }

  /** Fails if a query has a random column that a form can neither describe nor group by. */
  static void requireOnlyKeysAndMeasures(ColumnLayout layout, String form) {
    for (int column = 0; column < layout.fields().size(); column++) {
      if (!layout.keys().contains(column) && !layout.measures().contains(column)) {
        ColumnSchema field = layout.fields().get(column);
        throw UlamException.invalidStatement(
            "%s cannot describe %s, a random %s. Group by it, leave it out, or use FREQUENCYTABLE.%s"
                .formatted(
                    form,
                    field.name(),
                    field.type(),
                    TemporalMeasures.isTemporal(field.type())
                        ? " QUANTILES takes it if all measures have that type."
                        : ""));
      }
    }
  }

  /** An expression is one level or, if it is an array, several. */
  private static QuantilesForm quantiles(QuantilesContext written, QueryCompiler compiler) {
    List<Double> levels = new ArrayList<>();
    for (ExpressionContext expression : written.expression()) {
      Object value = compiler.constants().evaluate(compiler, expression).value();
      for (Object level :
          value instanceof List<?> array ? array : Collections.singletonList(value)) {
        if (!(level instanceof Number number)) {
          throw Positions.invalid(
              expression,
              "A level of QUANTILES must be a number, such as 0.99, but is %s."
                  .formatted(level == null ? "NULL" : "'" + level + "'"));
        }
        levels.add(number.doubleValue());
      }
    }
    return new QuantilesForm(levels);
  }

  private static int bins(@Nullable Token digits, QueryCompiler compiler) {
    return digits == null
        ? HistogramForm.DEFAULT_BINS
        : (int)
            ParseTrees.whole(
                digits,
                compiler.parameters().number(digits),
                1,
                Integer.MAX_VALUE,
                "The number of bins");
  }
}
