package org.ulamdb.inference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ulamdb.bundle.Boxes;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.RowWriter;
import org.ulamdb.bundle.Vector;
import org.ulamdb.exec.Execution;
import org.ulamdb.exec.KnownGroups;

/** All that an estimate gave: its rows by column name, its warnings and its number of worlds. */
final class Outcome implements RowWriter {
  static final long MEMORY = 100_000_000;
  static final Execution EXECUTION = new Execution(2, MEMORY, () -> {});

  final List<Map<String, Object>> rows = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  final int worlds;
  private final List<Field> fields;

  Outcome(FakeQuery query, OutputForm form, WorldCount count) {
    this(query, form, count, EXECUTION, MEMORY);
  }

  Outcome(FakeQuery query, OutputForm form, WorldCount count, Execution execution, long memory) {
    fields = form.fields(query.layout());
    Estimator estimator = new Estimator(execution, new KnownGroups(), 0.95, memory, warnings::add);
    Layout layout = query.layout();
    worlds =
        form.readFrom(
            new OutputForm.Source<Integer>() {
              @Override
              public Integer listWorlds(WorldsForm listed) {
                return estimator.listWorlds(query, layout, count, Outcome.this);
              }

              @Override
              public Integer countRows(FrequencyTableForm counted) {
                int needed = estimator.worldsNeeded(query, layout, count);
                estimator.countRows(query, layout, needed, Outcome.this);
                return needed;
              }

              @Override
              public Integer describe(StatisticsForm described) {
                return estimator.describe(query, layout, described, count, Outcome.this);
              }
            });
  }

  /** A figure of the only row. */
  double get(String column) {
    assertThat(rows).hasSize(1);
    return (Double) rows.get(0).get(column);
  }

  @Override
  public synchronized void write(Vector[] columns, int count) {
    for (int position = 0; position < count; position++) {
      Map<String, Object> row = new LinkedHashMap<>();
      for (int column = 0; column < columns.length; column++) {
        row.put(fields.get(column).name(), Boxes.get(columns[column], position));
      }
      rows.add(row);
    }
  }

  @Override
  public synchronized void clear() {
    rows.clear();
  }
}
