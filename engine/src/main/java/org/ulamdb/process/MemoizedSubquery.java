package org.ulamdb.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.KeyProbe;
import org.ulamdb.bundle.KeyTable;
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

  /**
   * If so many paths at once all have new doubles, none will come again, and nothing more is kept.
   */
  private static final int MANY_PATHS = 256;

  private final PathQuery query;
  private final Map<List<@Nullable Object>, ParameterTable> kept = new ConcurrentHashMap<>();
  private final AtomicLong keptRows = new AtomicLong();
  private volatile boolean continuous;

  /** Takes a query whose inputs are a key, which it does not use, and the values. */
  public MemoizedSubquery(PathQuery query) {
    this.query = query;
  }

  /**
   * The result, which may have no rows, for the combination at each of some positions. Those
   * combinations are distinct.
   */
  ParameterTable[] find(ColumnVector[] values, int[] positions, int count) {
    ParameterTable[] tables = new ParameterTable[count];
    int[] missing = new int[count];
    int missed = 0;
    for (int i = 0; i < count; i++) {
      ParameterTable known = kept.get(boxed(values, positions[i]));
      if (known == null) {
        missing[missed++] = i;
      } else {
        tables[i] = known;
      }
    }
    if (missed > 0) {
      int[] unknown = Arrays.stream(missing, 0, missed).map(i -> positions[i]).toArray();
      ParameterTable[] computed = compute(values, unknown, missed);
      for (int i = 0; i < missed; i++) {
        tables[missing[i]] = computed[i];
        keep(boxed(values, unknown[i]), computed[i]);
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

  /** Runs the query once, with the combination at each of some positions as a world. */
  private List<Bundle> run(ColumnVector[] values, int[] positions, int count) {
    ColumnVector[] inputs = new ColumnVector[1 + values.length];
    inputs[0] = ColumnVector.constant(DataType.BIGINT, 0L);
    for (int i = 0; i < values.length; i++) {
      inputs[1 + i] = new ColumnVector(values[i].type());
      inputs[1 + i].gather(values[i], positions, count);
    }
    return query.run(new Bundle(Worlds.range(0, count), inputs), RandomNumberSource.KEYED_HASH);
  }

  private ParameterTable[] compute(ColumnVector[] values, int[] positions, int count) {
    ColumnVector[][] columns = new ColumnVector[count][];
    Arrays.setAll(columns, world -> ColumnVector.allocate(query.types()));
    int[] sizes = new int[count];
    MemoryAccount memory = MemoryAccount.unlimited();
    for (Bundle row : run(values, positions, count)) {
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
    return new ScalarLookup(valueTypes);
  }

  /**
   * The same for a query whose values do not come again. It runs for all the paths at each call.
   */
  public ScalarKernel directKernel() {
    return this::evaluate;
  }

  private void evaluate(ColumnVector[] arguments, int count, ColumnVector result) {
    result.reset(count);
    for (Bundle row : run(arguments, SelectionVector.all(count).values(), count)) {
      result.scatter(row.column(0), row.worlds().numbers(), row.size());
    }
  }

  /** Keeps one thread's results in a vector, in front of the shared ones. */
  private final class ScalarLookup implements ScalarKernel {
    private final MemoryAccount memory = MemoryAccount.unlimited();
    private final KeyTable seen;
    private final KeyProbe probe;
    private final ColumnVector results = new ColumnVector(query.types().get(0));

    private final boolean hasDoubles;

    ScalarLookup(List<DataType> valueTypes) {
      hasDoubles = valueTypes.contains(DataType.DOUBLE);
      seen = new KeyTable(valueTypes, memory);
      probe = new KeyProbe(seen);
    }

    @Override
    public void apply(ColumnVector[] arguments, int count, ColumnVector result) {
      if (!continuous) {
        if (seen.size() > MAX_KEPT_ROWS) {
          forget();
        }
        int before = seen.size();
        int[] numbers = probe.addAll(arguments, count);
        if (!hasDoubles || count < MANY_PATHS || seen.size() - before < count) {
          learnFrom(before);
          result.gather(results, numbers, count);
          return;
        }
        continuous = true;
      }
      evaluate(arguments, count, result);
    }

    /**
     * Fetches the results of the combinations from a number on. A failure leaves none half known.
     */
    private void learnFrom(int first) {
      if (first == seen.size()) {
        return;
      }
      int[] added = IntStream.range(first, seen.size()).toArray();
      ParameterTable[] tables;
      try {
        tables = find(seen.keys(), added, added.length);
      } catch (RuntimeException e) {
        forget();
        throw e;
      }
      memory.grow(results, seen.size());
      for (int i = 0; i < tables.length; i++) {
        results.set(first + i, tables[i].column(0), 0);
      }
    }

    private void forget() {
      seen.clear(0);
      results.reset(0);
    }
  }
}
