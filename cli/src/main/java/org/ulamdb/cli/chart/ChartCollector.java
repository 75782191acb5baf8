package org.ulamdb.cli.chart;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.cli.format.NumberRounding;
import org.ulamdb.estimate.FrequencyTableForm;
import org.ulamdb.estimate.HistogramForm;
import org.ulamdb.estimate.WorldsForm;
import org.ulamdb.session.EstimateMetadata;
import org.ulamdb.session.StatementResult;
import org.ulamdb.spi.UlamException;

/** Collects what it takes to chart a result while its rows pass, as they can be read only once. */
public sealed interface ChartCollector
    permits FrequencyCollector,
        HistogramCollector,
        ColumnCollector,
        ForecastCollector,
        ChartCollector.Nothing {
  /** The most figures in one picture. */
  int MAX_PANELS = 12;

  /** Takes the result's current row. */
  void add(StatementResult result);

  /**
   * The figures, or enough of them to show that they are too many.
   *
   * @throws UlamException if the result has none
   */
  List<? extends Figure> figures();

  static ChartCollector of(StatementResult result) {
    List<ColumnSchema> fields = result.fields();
    EstimateMetadata estimate = result.estimate().orElse(null);
    Optional<ForecastCollector> forecast = ForecastCollector.of(fields);
    if (estimate == null && forecast.isPresent()) {
      return forecast.get();
    }
    if (estimate == null || estimate.form() instanceof WorldsForm) {
      int[] numeric =
          IntStream.range(estimate == null ? 0 : 1, fields.size())
              .filter(column -> fields.get(column).type().isNumeric())
              .toArray();
      return numeric.length == 1
          ? new ColumnCollector(fields.get(numeric[0]).name(), numeric[0])
          : new Nothing(
              "The last result has %s. Select just the one to draw."
                  .formatted(NumberRounding.count(numeric.length, "numeric column")));
    }
    if (estimate.form() instanceof HistogramForm) {
      return new HistogramCollector(estimate);
    }
    if (!(estimate.form() instanceof FrequencyTableForm)) {
      return new Nothing(
          "SUMMARY and QUANTILES do not keep the distribution. Leave them out, or use HISTOGRAM.");
    }
    if (estimate.tail()) {
      return new Nothing("To draw a tail, ask for its HISTOGRAM.");
    }
    if (estimate.layout().measures().isEmpty()) {
      return new Nothing("The last result has no random number.");
    }
    return estimate.oneRowPerKey()
        ? new FrequencyCollector(estimate)
        : new Nothing(
            "The last result has several rows for a key in a world, or too many keys. Aggregate"
                + " them, as with SUM.");
  }

  static UlamException nothingToDraw(String reason) {
    return UlamException.invalidStatement("There is nothing to draw. " + reason);
  }

  /** A result that cannot be drawn. */
  record Nothing(String reason) implements ChartCollector {
    @Override
    public void add(StatementResult result) {}

    @Override
    public List<HistogramFigure> figures() {
      throw nothingToDraw(reason);
    }
  }
}
