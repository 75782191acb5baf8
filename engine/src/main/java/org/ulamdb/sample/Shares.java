package org.ulamdb.sample;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ulamdb.cluster.Cluster;
import org.ulamdb.cluster.Crew;
import org.ulamdb.store.Parcel;
import org.ulamdb.store.Store;
import org.ulamdb.store.StoreConnection;

/** A population that has been dealt out to a cluster, whose tasks run queries over its shares. */
final class Shares implements AutoCloseable {
  /** What a query calls the table that is sent along with it. */
  static final String BESIDE = "\"$beside\"";

  private static final String SHARE = "\"$share\"";

  /** The driver holds the results of so many shares at once. */
  private static final int SHARES_PER_WAVE = 256;

  private final StoreConnection store;
  private final Population standIn;
  private final Crew<Desk> crew;
  private final List<Cluster.Shared<Parcel>> shares = new ArrayList<>();

  private record Desk(StoreConnection store, long memoryBytes) {
    Parcel run(String query, Parcel share, List<Parcel> beside) {
      store.begin();
      try {
        String tables = SHARE + " AS (FROM " + Parcel.unpack(store, List.of(share)) + ")";
        if (!beside.isEmpty()) {
          tables += ", " + BESIDE + " AS (FROM " + Parcel.unpack(store, beside) + ")";
        }
        return Parcel.of(store, "WITH " + tables + " FROM (" + query + ")", memoryBytes);
      } finally {
        store.rollback();
      }
    }
  }

  Shares(StoreConnection store, Population all, Cluster cluster, Runnable checkCancelled) {
    this.store = store;
    standIn = new Population("FROM " + SHARE, all.fields(), all.identityWidth());
    crew =
        new Crew<>(
            cluster,
            new Cluster.Watch(checkCancelled, share -> {}),
            slot -> new Desk(Store.forTask(slot), slot.memoryBytes()));
    Parcel.split(
        store,
        all.query(),
        cluster.sliceRows(),
        parcel -> shares.add(cluster.share(parcel, checkCancelled)));
  }

  /** What a query reads in place of the population. */
  Population standIn() {
    return standIn;
  }

  /**
   * Runs a query over each share, and returns a temporary table of all the results.
   *
   * @param beside a small table of the driver's, if the query reads one
   */
  String gather(String query, Optional<String> beside) {
    List<Parcel> sent =
        beside.stream().map(table -> Parcel.of(store, "FROM " + table, Long.MAX_VALUE)).toList();
    List<String> tables = new ArrayList<>();
    for (List<Cluster.Shared<Parcel>> wave : Lists.partition(shares, SHARES_PER_WAVE)) {
      tables.add(
          Parcel.unpack(
              store, crew.map(wave, (desk, share) -> desk.run(query, share.get(), sent))));
    }
    for (String later : tables.subList(1, tables.size())) {
      store.update("INSERT INTO " + tables.get(0) + " FROM " + later);
      store.update("DROP TABLE " + later);
    }
    return tables.get(0);
  }

  @Override
  public void close() {
    shares.forEach(Cluster.Shared::release);
  }
}
