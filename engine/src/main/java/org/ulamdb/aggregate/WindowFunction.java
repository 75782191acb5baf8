package org.ulamdb.aggregate;

import java.util.List;
import org.ulamdb.function.Argument;

/** A function that only a window can compute, with all its overloads. */
public interface WindowFunction {
  /** The name in lower case. */
  String name();

  /** How it is called, as in {@code ntile(buckets)}. */
  String usage();

  /** Chooses the overload, as {@link AggregateFunction#bind} does. */
  WindowCall bind(List<Argument> arguments);
}
