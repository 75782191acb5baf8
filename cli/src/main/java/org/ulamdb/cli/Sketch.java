package org.ulamdb.cli;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ulamdb.bundle.Field;
import org.ulamdb.inference.FrequencyTableForm;
import org.ulamdb.inference.HistogramForm;
import org.ulamdb.inference.WorldsForm;
import org.ulamdb.session.Estimate;
import org.ulamdb.session.Result;
import org.ulamdb.spi.UlamException;

/** Collects what it takes to chart a result while its rows pass, as they can be read only once. */
sealed interface Sketch
    permits FrequencySketch, BinSketch, ColumnSketch, ForecastSketch, Sketch.Nothing {
  /** The most figures in one picture. */
  int MAX_PANELS = 12;

  /** Takes the result's current row. */
  void add(Result result);

  /**
   * The figures, or enough of them to show that they are too many.
   *
   * @throws UlamException if the result has none
   */
  List<? extends Figure> figures();

  static Sketch of(Result result) {
    List<Field> fields = result.fields();
    Estimate estimate = result.estimate().orElse(null);
    Optional<ForecastSketch> forecast = ForecastSketch.of(fields);
    if (estimate == null && forecast.isPresent()) {
      return forecast.get();
    }
    if (estimate == null || estimate.form() instanceof WorldsForm) {
      int[] numeric =
          IntStream.range(estimate == null ? 0 : 1, fields.size())
              .filter(column -> fields.get(column).type().isNumeric())
              .toArray();
      return numeric.length == 1
          ? new ColumnSketch(fields.get(numeric[0]).name(), numeric[0])
          : new Nothing(
              "The last result has %s. Select just the one to draw."
                  .formatted(Digits.count(numeric.length, "numeric column")));
    }
    if (estimate.form() instanceof HistogramForm) {
      return new BinSketch(estimate);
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
        ? new FrequencySketch(estimate)
        : new Nothing(
            "The last result has several rows for a key in a world, or too many keys. Aggregate"
                + " them, as with SUM.");
  }

  static UlamException nothingToDraw(String reason) {
    return UlamException.invalidStatement("There is nothing to draw. " + reason);
  }

  /** A result that cannot be drawn. */
  record Nothing(String reason) implements Sketch {
    @Override
    public void add(Result result) {}

    @Override
    public List<Histogram> figures() {
      throw nothingToDraw(reason);
    }
  }
}
