package org.ulamdb.method.worlds;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.RowWriter;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.FrequencyTableForm;
import org.ulamdb.estimate.OutputForm;
import org.ulamdb.estimate.StatisticsForm;
import org.ulamdb.estimate.WorldCount;
import org.ulamdb.estimate.WorldsForm;
import org.ulamdb.exec.aggregate.KnownGroups;
import org.ulamdb.exec.runtime.BlockScheduler;
import org.ulamdb.random.Sampling;

/** All that an estimate gave: its rows by column name, its warnings and its number of worlds. */
final class RecordedEstimate implements RowWriter {
  static final long MEMORY = 100_000_000;
  static final BlockScheduler EXECUTION = new BlockScheduler(2, MEMORY);

  final List<Map<String, Object>> rows = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  final int worlds;
  private final List<ColumnSchema> fields;

  RecordedEstimate(FakeQuery query, OutputForm form, WorldCount count) {
    this(query, form, count, EXECUTION, MEMORY);
  }

  RecordedEstimate(
      FakeQuery query, OutputForm form, WorldCount count, BlockScheduler execution, long memory) {
    fields = form.fields(query.layout());
    MonteCarloEstimator estimator =
        new MonteCarloEstimator(
            execution,
            WorldDesign.of(Sampling.PLAIN),
            new KnownGroups(),
            (collector, view) -> Optional.empty(),
            0.95,
            memory,
            warnings::add);
    ColumnLayout layout = query.layout();
    worlds =
        form.readFrom(
            new OutputForm.Source<Integer>() {
              @Override
              public Integer listWorlds(WorldsForm listed) {
                return estimator.listWorlds(query, layout, count, RecordedEstimate.this);
              }

              @Override
              public Integer countRows(FrequencyTableForm counted) {
                int needed = estimator.worldsNeeded(query, layout, count);
                estimator.countRows(query, layout, needed, RecordedEstimate.this);
                return needed;
              }

              @Override
              public Integer describe(StatisticsForm described) {
                return estimator.describe(query, layout, described, count, RecordedEstimate.this);
              }
            });
  }

  /** A figure of the only row. */
  double get(String column) {
    assertThat(rows).hasSize(1);
    return (Double) rows.get(0).get(column);
  }

  @Override
  public synchronized void write(ColumnVector[] columns, int count) {
    for (int position = 0; position < count; position++) {
      Map<String, Object> row = new LinkedHashMap<>();
      for (int column = 0; column < columns.length; column++) {
        row.put(fields.get(column).name(), BoxedValues.get(columns[column], position));
      }
      rows.add(row);
    }
  }

  @Override
  public synchronized void clear() {
    rows.clear();
  }
}
