package org.ulamdb.plan;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.files.parquet.ParquetBytes;
import org.ulamdb.plan.storesql.StoreSqlWriter;
import org.ulamdb.sql.rel.Estimation;

/**
 * The store's results that the driver reads ahead, and broadcasts to a cluster's tasks. A {@code
 * TaskPlan} prepares the same estimate by the same code, and finds here what it asks for.
 */
public final class PrefetchedInputs {
  private static final String ESTIMATE = "";

  private enum Mode {
    IDLE,
    LOADING,
    UNLOADING
  }

  /** The items of the estimate at hand and of each process, by their keys. */
  public record Contents(Map<String, Map<String, Serializable>> holds) implements Serializable {}

  private final Map<String, Map<String, Serializable>> holds = new HashMap<>();
  private Mode mode = Mode.IDLE;
  private List<Estimation> planned = List.of();
  private String hold = ESTIMATE;
  private Map<Estimation, Integer> others = new HashMap<>();

  /** Starts to keep what is read for a plan that has some estimations. */
  public void load(List<Estimation> estimations) {
    mode = Mode.LOADING;
    planned = estimations;
  }

  /** Starts to answer from what the driver has kept. */
  public void unload(List<Estimation> estimations, Contents contents) {
    mode = Mode.UNLOADING;
    planned = estimations;
    holds.putAll(contents.holds());
  }

  public Contents contents() {
    Map<String, Map<String, Serializable>> copy = new HashMap<>();
    holds.forEach((name, items) -> copy.put(name, Map.copyOf(items)));
    return new Contents(copy);
  }

  /** About how much of a heap the items take; infinite if some did not fit in this one. */
  public double bytes() {
    return holds.values().stream()
        .flatMap(items -> items.values().stream())
        .mapToDouble(PrefetchedInputs::bytesOf)
        .sum();
  }

  private static double bytesOf(Serializable item) {
    if (item instanceof RowBuffer rows) {
      return rows.isSpilled() ? Double.POSITIVE_INFINITY : (double) rows.bytes();
    }
    return item instanceof ParquetBytes parcel ? parcel.bytes().length : 0;
  }

  /** Computes an estimate, which may be nested in another, and then forgets its items. */
  public <T> T forEstimate(Supplier<T> work) {
    Map<String, Serializable> outer = holds.getOrDefault(ESTIMATE, new HashMap<>());
    holds.remove(ESTIMATE);
    try {
      return in(ESTIMATE, work);
    } finally {
      holds.put(ESTIMATE, outer);
    }
  }

  /** Opens a process. Its items stay, since it is opened once for all estimates that call it. */
  public <T> T forProcess(String name, Supplier<T> work) {
    return in("process " + name, work);
  }

  private <T> T in(String name, Supplier<T> work) {
    String outerHold = hold;
    Map<Estimation, Integer> outerOthers = others;
    hold = name;
    others = new HashMap<>();
    try {
      return work.get();
    } finally {
      hold = outerHold;
      others = outerOthers;
    }
  }

  /** Something that is made of the rows of an ordinary plan. */
  public <T extends Serializable> T get(RelNode plan, Class<T> type, Supplier<T> read) {
    return mode == Mode.IDLE ? read.get() : get(key(plan), type, read);
  }

  /** Something that is known by a key, within the estimate or the process. */
  public <T extends Serializable> T get(String key, Class<T> type, Supplier<T> read) {
    if (mode == Mode.IDLE) {
      return read.get();
    }
    String fullKey = type.getSimpleName() + " " + key;
    Serializable item = holds.getOrDefault(hold, Map.of()).get(fullKey);
    if (item == null) {
      if (mode == Mode.UNLOADING) {
        throw new IllegalStateException("The driver has not sent " + fullKey);
      }
      item = read.get();
      holds.computeIfAbsent(hold, name -> new HashMap<>()).put(fullKey, item);
    }
    return type.cast(item);
  }

  /** A plan's SQL with a number for each estimate, and so the same text in every process. */
  public String key(RelNode plan) {
    return new StoreSqlWriter(estimation -> "estimate " + number(estimation)).write(plan);
  }

  /** One that is planned only while a process is opened is known by when it is first met. */
  private int number(Estimation estimation) {
    int number = planned.indexOf(estimation);
    return number >= 0 ? number : others.computeIfAbsent(estimation, key -> -1 - others.size());
  }
}
