package org.ulamdb.method.forecast.regression;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;

/**
 * What one unit of a term does to a series.
 *
 * @param relative whether the size and its error are shares of the level
 */
public record EffectEstimate(String term, double size, double stderr, boolean relative)
    implements Serializable {
  /** As in {@code promo +35.2% ± 1.4%}. */
  @Override
  public String toString() {
    String unit = relative ? "%" : "";
    double scale = relative ? 100 : 1;
    return "%s %s%s%s ± %s%s"
        .formatted(
            term,
            size < 0 ? "" : "+",
            digits(scale * size, 3),
            unit,
            digits(scale * stderr, 2),
            unit);
  }

  private static String digits(double value, int count) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value)
            .round(new MathContext(count))
            .stripTrailingZeros()
            .toPlainString()
        : Double.toString(value);
  }
}
