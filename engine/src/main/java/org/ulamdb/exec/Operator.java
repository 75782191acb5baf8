package org.ulamdb.exec;

import java.util.List;
import java.util.function.Consumer;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Type;

/**
 * A step of a physical plan. Threads run it at once on different blocks of worlds, so whatever it
 * changes lives inside {@link #run}.
 */
public interface Operator {
  /** The types of its columns. */
  List<Type> types();

  /** Pushes the bundles of one block of worlds to a consumer. */
  void run(Block block, Consumer<Bundle> consumer);
}
