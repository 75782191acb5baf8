package org.ulamdb.method.worlds;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.DataType;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.exec.runtime.Clustering;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * Checks, as a query's rows pass, that no world holds several with one key. A frequency table does
 * not show that, yet only then are its shares the distribution of each key's values.
 */
public final class KeyUniquenessCheck {
  /** Bounds the memory and the time spent on watching. */
  private static final int MAX_KEYS = 10_000;

  private final ColumnLayout layout;
  private volatile boolean atMostOne = true;

  public KeyUniquenessCheck(ColumnLayout layout) {
    this.layout = layout;
  }

  /** The same rows, watched as they pass. */
  public Operator watch(Operator query) {
    return new Watched(query);
  }

  /** Whether no key had two rows in a world. With very many keys it is not known, and false. */
  public boolean isAtMostOne() {
    return atMostOne;
  }

  private final class Watched implements Operator {
    private final Operator input;

    Watched(Operator input) {
      this.input = input;
    }

    @Override
    public List<DataType> types() {
      return input.types();
    }

    @Override
    public long scannedRows() {
      return input.scannedRows();
    }

    @Override
    public Optional<Operator> clusteredBy(Clustering wanted) {
      return input.clusteredBy(wanted).map(Watched::new);
    }

    @Override
    public void run(WorldBlock block, Consumer<Bundle> consumer) {
      Map<GroupKey, BitSet> seen = new HashMap<>();
      input.run(
          block,
          bundle -> {
            if (atMostOne && !isFirstOfItsKey(bundle, seen, block)) {
              atMostOne = false;
            }
            consumer.accept(bundle);
          });
    }

    private boolean isFirstOfItsKey(Bundle bundle, Map<GroupKey, BitSet> seen, WorldBlock block) {
      for (int key : layout.keys()) {
        if (!bundle.column(key).isConstant()) {
          return false;
        }
      }
      BitSet present = seen.computeIfAbsent(GroupKey.of(bundle, layout), unused -> new BitSet());
      return seen.size() <= MAX_KEYS
          && bundle.worlds().markIn(present, block.first()) == bundle.size();
    }
  }
}
