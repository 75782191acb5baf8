package org.ulamdb.method.expectation;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Set;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.RowWriter;
import org.ulamdb.estimate.Diagnostic;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.method.expectation.exact.EventEstimate;
import org.ulamdb.method.expectation.exact.NoFormulaException;
import org.ulamdb.spi.UlamException;

/**
 * Writes the estimates and their standard errors as rows of the result, in batches. One thread uses
 * it.
 */
final class IntegralWriter {
  private static final int BATCH = 1 << 10;

  private final IntegrationRequest request;
  private final RowWriter writer;
  private final Set<Diagnostic> caveats;
  private final ColumnVector[] columns;
  private int size;
  private long written;

  /** Takes a set to which it adds what the figures themselves show. */
  IntegralWriter(IntegrationRequest request, RowWriter writer, Set<Diagnostic> caveats) {
    this.caveats = caveats;
    this.request = request;
    this.writer = writer;
    columns = ColumnVector.allocate(request.results());
  }

  void add(List<Constant> keys, RowEstimates answer) {
    for (int i = 0; size == 0 && i < columns.length; i++) {
      columns[i].reset(BATCH);
    }
    int column = 0;
    for (; column < request.shown(); column++) {
      BoxedValues.set(columns[column], size, keys.get(column).value());
    }
    for (int i = 0; i < answer.estimates.length; i++, column += 2) {
      Integral.Kind kind = request.integrals().get(i).kind();
      EventEstimate estimate = answer.estimates[i];
      if (!estimate.weight().isZero() && !Double.isFinite(estimate.mean())) {
        throw infinite(keys.subList(0, request.shown()));
      }
      boolean unmet = estimate.unseen() > 0 && estimate.total() == 0;
      boolean unsearched = unmet && caveats.contains(Diagnostic.TOO_MANY_TO_SPLIT);
      if (unmet && !unsearched) {
        caveats.add(Diagnostic.NO_SAMPLE_HIT);
      }
      boolean undefined = kind.isConditional() && estimate.weight().isZero();
      if (kind.givesSamples()) {
        BoxedValues.set(columns[column], size, requireNonNull(answer.samples).get(i));
      } else {
        double value = kind.isConditional() ? estimate.mean() : estimate.total();
        set(
            column,
            undefined || unsearched
                ? Double.NaN
                : kind == Integral.Kind.PROBABILITY ? Math.min(1, value) : value + 0.0);
      }
      set(
          column + 1,
          undefined
              ? Double.NaN
              : kind.isConditional() ? estimate.meanError() : estimate.totalError());
    }
    written++;
    if (++size == BATCH || answer.samples != null) {
      flush();
    }
  }

  private void set(int column, double value) {
    columns[column].doubles()[size] = value;
    if (Double.isNaN(value)) {
      columns[column].setNull(size);
    }
  }

  private static UlamException infinite(List<Constant> keys) {
    String row =
        keys.stream().map(NoFormulaException::text).collect(joining(", ", " for the row (", ")"));
    return UlamException.invalidData(
        "An expectation does not exist%s: it is infinite, undefined or too large for a DOUBLE, as under a heavy tail. Bound the value, as with LEAST, or ask for QUANTILES."
            .formatted(keys.isEmpty() ? "" : row));
  }

  /** Returns the number of rows so far. */
  long flush() {
    if (size > 0) {
      writer.write(columns, size);
    }
    size = 0;
    return written;
  }
}
