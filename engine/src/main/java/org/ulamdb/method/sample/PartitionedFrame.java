package org.ulamdb.method.sample;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ulamdb.cluster.Cluster;
import org.ulamdb.cluster.WorkerPool;
import org.ulamdb.files.parquet.ParquetBytes;
import org.ulamdb.store.StoreConnection;

/**
 * A sampling frame that is partitioned among a cluster's tasks, which run queries over its
 * partitions.
 */
final class PartitionedFrame implements AutoCloseable {
  /** What a query calls the small table that is broadcast with it. */
  static final String BROADCAST = "\"$beside\"";

  private static final String PARTITION = "\"$share\"";

  /** The driver holds the results of so many partitions at once. */
  private static final int PARTITIONS_PER_WAVE = 256;

  private final StoreConnection store;
  private final SamplingFrame placeholder;
  private final WorkerPool<WorkerState> crew;
  private final List<Cluster.Shared<ParquetBytes>> partitions = new ArrayList<>();

  private record WorkerState(StoreConnection store, long memoryBytes) {
    ParquetBytes run(String query, ParquetBytes share, List<ParquetBytes> broadcast) {
      store.begin();
      try {
        String tables = PARTITION + " AS (FROM " + ParquetBytes.unpack(store, List.of(share)) + ")";
        if (!broadcast.isEmpty()) {
          tables += ", " + BROADCAST + " AS (FROM " + ParquetBytes.unpack(store, broadcast) + ")";
        }
        return ParquetBytes.of(store, "WITH " + tables + " FROM (" + query + ")", memoryBytes);
      } finally {
        store.rollback();
      }
    }
  }

  PartitionedFrame(StoreConnection store, SamplingFrame all, Cluster cluster) {
    this.store = store;
    placeholder = new SamplingFrame("FROM " + PARTITION, all.fields(), all.identityWidth());
    crew =
        new WorkerPool<>(
            cluster, share -> {}, slot -> new WorkerState(slot.openStore(), slot.memoryBytes()));
    ParquetBytes.split(
        store, all.query(), cluster.sliceRows(), parcel -> partitions.add(cluster.share(parcel)));
  }

  /** What a query reads in place of the population. */
  SamplingFrame placeholder() {
    return placeholder;
  }

  /**
   * Runs a query over each partition, and returns a temporary table of all the results.
   *
   * @param broadcast a small table of the driver's, if the query reads one
   */
  String gather(String query, Optional<String> broadcast) {
    List<ParquetBytes> sent =
        broadcast.stream()
            .map(table -> ParquetBytes.of(store, "FROM " + table, Long.MAX_VALUE))
            .toList();
    List<String> tables = new ArrayList<>();
    for (List<Cluster.Shared<ParquetBytes>> wave :
        Lists.partition(partitions, PARTITIONS_PER_WAVE)) {
      tables.add(
          ParquetBytes.unpack(
              store, crew.map(wave, (worker, share) -> worker.run(query, share.get(), sent))));
    }
    for (String later : tables.subList(1, tables.size())) {
      store.update("INSERT INTO " + tables.get(0) + " FROM " + later);
      store.update("DROP TABLE " + later);
    }
    return tables.get(0);
  }

  @Override
  public void close() {
    partitions.forEach(Cluster.Shared::release);
  }
}
