package org.ulamdb.exec;

import java.util.function.Consumer;
import org.ulamdb.bundle.Bundle;

/** Takes the bundles of one block, on one thread. */
public interface BlockSink extends Consumer<Bundle> {
  /** Follows the last bundle, unless the block failed or was stopped. */
  void finish();
}
