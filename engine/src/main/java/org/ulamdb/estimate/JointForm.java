package org.ulamdb.estimate;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.RowWriter;
import org.ulamdb.spi.UlamException;

/**
 * An output form whose rows set keys or measures against one another, world by world. It sees only
 * a {@link JointSample}, and so works for plain, stratified and weighted worlds alike.
 */
public non-sealed interface JointForm extends OutputForm {
  /**
   * What a form has found.
   *
   * @param rows boxed values for its fields, in no order
   * @param margins those of the figures that MONTECARLO(ERROR e) governs
   */
  record Findings(List<List<@Nullable Object>> rows, List<String> warnings, List<Margin> margins) {
    public static final Findings NONE = new Findings(List.of(), List.of(), List.of());

    /** A figure as a cell of a row, in which NaN stands for one that cannot be given. */
    public static @Nullable Double orNull(double figure) {
      return Double.isNaN(figure) ? null : figure;
    }

    public void write(List<ColumnSchema> fields, RowWriter out, Consumer<String> warn) {
      RowBatch batch = new RowBatch(fields, out);
      rows.forEach(row -> batch.addRow(row, List.of()));
      batch.flush();
      warnings.forEach(warn);
    }
  }

  /**
   * How far the interval of a figure reaches from its value.
   *
   * @param isShare whether the figure is relative already, so that any error counts as absolute
   */
  record Margin(Supplier<String> figure, double value, double reach, boolean isShare) {}

  Findings analyse(ColumnLayout layout, JointSample sample);

  /** The failure in the user's terms, if the form has added to the query that was written. */
  default UlamException explain(SeveralRowsException failure) {
    return failure;
  }

  @Override
  default boolean listsRows() {
    return false;
  }

  @Override
  default <T> T readFrom(Source<T> source) {
    return source.relate(this);
  }
}
