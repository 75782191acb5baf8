package org.ulamdb.estimate.sensitivity;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.estimate.JointForm;
import org.ulamdb.estimate.JointSample;
import org.ulamdb.estimate.SeveralRowsException;
import org.ulamdb.estimate.StatisticsForm;
import org.ulamdb.exec.redraw.RowRole;
import org.ulamdb.spi.UlamException;

/**
 * SENSITIVITY: for each key, measure and input, the share of the measure's variance that comes of
 * the input, and how the measure moves with it. The layout that it is given is that of {@link
 * InputRows}, with hidden columns after those of the query.
 *
 * @param measured the keys and measures of the query as it was written
 * @param named those of the query after TO, unless the inputs are the VG calls
 */
public record SensitivityForm(ColumnLayout measured, Optional<ColumnLayout> named)
    implements JointForm {
  @Override
  public String keyword() {
    return "SENSITIVITY";
  }

  @Override
  public List<ColumnSchema> fields(ColumnLayout layout) {
    measured.requireMeasure(keyword());
    List<ColumnSchema> fields = new ArrayList<>(measured.keyFields());
    fields.add(new ColumnSchema("measure", DataType.VARCHAR));
    fields.add(new ColumnSchema("input", DataType.VARCHAR));
    fields.addAll(StatisticsForm.doubles("share", "share_stderr", "total_share"));
    fields.addAll(StatisticsForm.doubles("rank_correlation", "low_mean", "high_mean", "mean"));
    return fields;
  }

  @Override
  public int labels(ColumnLayout layout) {
    return shareColumn();
  }

  @Override
  public List<Integer> leadingSortColumns(ColumnLayout layout) {
    return IntStream.concat(IntStream.range(0, shareColumn() - 1), IntStream.of(shareColumn()))
        .boxed()
        .toList();
  }

  @Override
  public boolean sortsDescending(int column) {
    return column == shareColumn();
  }

  @Override
  public UlamException explain(SeveralRowsException failure) {
    GroupKey key = failure.key();
    int role = measured.keys().size();
    return named.isPresent() && RowRole.INPUT_VALUE.name().equals(key.values().get(role))
        ? new SeveralRowsException(
            "The query after TO", key.slice(role + 1, key.values().size()), named.get())
        : new SeveralRowsException("The query", key.slice(0, role), measured);
  }

  private int shareColumn() {
    return measured.keys().size() + 2;
  }

  @Override
  public Findings analyse(ColumnLayout layout, JointSample sample) {
    return sample
        .inBatches(
            () -> new SensitivityTable(measured),
            (table, batch) ->
                new BatchAnalysis(new InputRows(this, batch.keys()), batch, table).run())
        .findings(sample.confidence(), named.isEmpty());
  }
}
