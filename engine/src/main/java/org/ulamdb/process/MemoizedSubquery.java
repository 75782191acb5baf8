package org.ulamdb.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.function.ScalarKernel;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.vg.ParameterTable;

/**
 * A memoized correlated subquery in a process: an ordinary query that depends on some values of a
 * path, such as the transitions out of its state. It runs once for each combination of values, and
 * all threads share the results.
 */
public final class MemoizedSubquery {
  /** Continuous values never come again, so the results are forgotten when there are this many. */
  private static final long MAX_KEPT_ROWS = 1 << 18;

  /** What a kept result costs beside its rows, in rows. */
  private static final int OVERHEAD_ROWS = 8;

  private final PathQuery query;
  private final Map<List<@Nullable Object>, ParameterTable> kept = new ConcurrentHashMap<>();
  private final AtomicLong keptRows = new AtomicLong();

  /** Takes a query whose inputs are a key, which it does not use, and the values. */
  public MemoizedSubquery(PathQuery query) {
    this.query = query;
  }

  /** The result, which may have no rows, for each of some distinct combinations. */
  ParameterTable[] find(ColumnVector[] values, int count) {
    ParameterTable[] tables = new ParameterTable[count];
    int[] missing = new int[count];
    int missed = 0;
    for (int i = 0; i < count; i++) {
      ParameterTable known = kept.get(boxed(values, i));
      if (known == null) {
        missing[missed++] = i;
      } else {
        tables[i] = known;
      }
    }
    if (missed > 0) {
      ParameterTable[] computed = compute(values, missing, missed);
      for (int i = 0; i < missed; i++) {
        tables[missing[i]] = computed[i];
        keep(boxed(values, missing[i]), computed[i]);
      }
    }
    return tables;
  }

  private static List<@Nullable Object> boxed(ColumnVector[] values, int position) {
    List<@Nullable Object> key = new ArrayList<>(values.length);
    for (ColumnVector value : values) {
      key.add(BoxedValues.get(value, position));
    }
    return key;
  }

  private void keep(List<@Nullable Object> key, ParameterTable table) {
    long rows = (long) table.rows() + OVERHEAD_ROWS;
    if (keptRows.addAndGet(rows) > MAX_KEPT_ROWS) {
      kept.clear();
      keptRows.set(rows);
    }
    kept.put(key, table);
  }

  /** Runs the query once, with each combination as a world. */
  private ParameterTable[] compute(ColumnVector[] values, int[] positions, int count) {
    ColumnVector[] inputs = new ColumnVector[1 + values.length];
    inputs[0] = ColumnVector.constant(DataType.BIGINT, 0L);
    for (int i = 0; i < values.length; i++) {
      inputs[1 + i] = new ColumnVector(values[i].type());
      inputs[1 + i].gather(values[i], positions, count);
    }
    ColumnVector[][] columns = new ColumnVector[count][];
    Arrays.setAll(columns, world -> ColumnVector.allocate(query.types()));
    int[] sizes = new int[count];
    MemoryAccount memory = MemoryAccount.unlimited();
    for (Bundle row :
        query.run(new Bundle(Worlds.range(0, count), inputs), RandomNumberSource.KEYED_HASH)) {
      for (int i = 0; i < row.size(); i++) {
        int world = row.worlds().get(i);
        for (int column = 0; column < row.width(); column++) {
          memory.grow(columns[world][column], sizes[world] + 1L);
          columns[world][column].set(sizes[world], row.column(column), i);
        }
        sizes[world]++;
      }
    }
    ParameterTable[] tables = new ParameterTable[count];
    Arrays.setAll(tables, world -> new ParameterTable(List.of(columns[world]), sizes[world]));
    return tables;
  }

  /** A function of the values, for a query that always gives one row of one column. */
  public ScalarKernel kernel(List<DataType> valueTypes) {
    PathGroups groups = new PathGroups(valueTypes);
    SelectionVector positions = new SelectionVector();
    ColumnVector value = new ColumnVector(query.types().get(0));
    return (arguments, count, result) -> {
      groups.of(arguments, count);
      ParameterTable[] tables = find(groups.keys(), groups.count());
      result.reset(count);
      for (int group = 0; group < tables.length; group++) {
        value.setConstant(tables[group].column(0), 0);
        groups.select(group, positions);
        positions.scatter(value, result);
      }
    };
  }
}
