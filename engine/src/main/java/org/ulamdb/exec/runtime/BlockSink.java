package org.ulamdb.exec.runtime;

import java.util.function.Consumer;
import org.ulamdb.bundle.Bundle;

/** Receives a plan's result rows in one block of worlds, on one thread. */
public interface BlockSink extends Consumer<Bundle> {
  /** Follows the last bundle, unless the block failed or was stopped. */
  void finish();
}
