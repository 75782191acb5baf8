package org.ulamdb.aggregate.window;

import java.util.List;
import org.ulamdb.function.ScalarArgument;

/** A function that only a window can compute, with all its overloads. */
public interface WindowFunction {
  /** The name in lower case. */
  String name();

  /** How it is called, as in {@code ntile(buckets)}. */
  String usage();

  /** Chooses the overload, as {@code AggregateFunction.bind} does. */
  ResolvedWindowFunction bind(List<ScalarArgument> arguments);
}
