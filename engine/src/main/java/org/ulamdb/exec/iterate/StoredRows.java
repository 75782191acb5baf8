package org.ulamdb.exec.iterate;

import java.util.List;
import java.util.function.Consumer;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.BundleStore;
import org.ulamdb.exec.runtime.WorldBlock;

/** Bundles that are kept until a scope ends, and can be read any number of times. */
final class StoredRows {
  private final List<DataType> types;
  private final WorldBlock scope;
  private final BundleStore store;

  StoredRows(List<DataType> types, WorldBlock scope) {
    this.types = types;
    this.scope = scope;
    store = new BundleStore(types, scope, scope.scopedMemory());
  }

  void add(Bundle row) {
    store.add(row);
  }

  void clear() {
    store.clear();
  }

  int count() {
    return store.count();
  }

  /** The first world of the first bundle. */
  int firstWorld() {
    Worlds first = new Worlds();
    store.loadWorlds(0, SelectionVector.of(0), first);
    return first.get(0);
  }

  void scan(Consumer<Bundle> consumer) {
    Bundle row = ColumnPicker.blank(types.size());
    Worlds some = new Worlds();
    SelectionVector all = new SelectionVector();
    for (int bundle = 0; bundle < store.count(); bundle++) {
      all.selectAll(store.size(bundle));
      boolean whole = all.size() == scope.size();
      if (!whole) {
        store.loadWorlds(bundle, all, some);
      }
      row.setWorlds(whole ? scope.worlds() : some);
      store.loadColumns(bundle, all, row);
      scope.poll(all.size());
      consumer.accept(row);
    }
  }
}
