package org.ulamdb.method.sample;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.cluster.Cluster;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.store.ScratchTable;
import org.ulamdb.store.StoreConnection;

/**
 * Draws a weighted sample of a relation in the store and maintains it incrementally, inside the
 * caller's transaction.
 *
 * <p>Each period has its own threshold, the paper's Δ. When rows arrive, it is solved again for
 * their periods, the sampled rows whose keys have fallen below it go, and the new rows above it
 * come in. The rows that were never sampled are not read again (FlashP, section 4.1). A row keeps
 * the highest threshold that it has passed, and its chance follows from that.
 */
public final class TableSampler {
  /**
   * Earlier rows are thinned only when the threshold has risen by this factor. So most inserts only
   * append, and those of two transactions do not collide.
   */
  private static final double SLACK = 1.1;

  /** Inserts append to the histograms, which are summed up when they have so many entries spare. */
  private static final int SPARE_ENTRIES = 10_000;

  private static final String AS_NEXT = " AS next(part, layer, period, threshold, quota)";
  private static final String SAME_DRAW =
      "kept.part = next.part AND kept.layer = next.layer AND kept.period = next.period";

  private final StoreConnection store;
  private final SampleSpecification sample;
  private final SampleTables tables;
  private final Optional<Cluster> cluster;
  private @Nullable PartitionedFrame partitions;

  /** Takes the cluster, if there is one, that weighs and draws the rows of a large relation. */
  public TableSampler(
      StoreConnection store, SampleSpecification sample, Optional<Cluster> cluster) {
    this.cluster = cluster;
    this.store = store;
    this.sample = sample;
    tables = new SampleTables(sample);
  }

  /** Draws the sample from all of its relation, in place of any earlier one of its name. */
  public void draw(SamplingFrame all, long seed) {
    WeightingDesign design = WeightingDesign.of(store, sample, all, seed);
    design.write(store, tables.design);
    tables.create(store, all);
    if (cluster.isPresent() && cluster.get().isLarge(design.rows())) {
      try (PartitionedFrame partitioned = new PartitionedFrame(store, all, cluster.get())) {
        partitions = partitioned;
        take(design, all);
      } finally {
        partitions = null;
      }
    } else {
      take(design, all);
    }
    new DimensionValues(store, sample, tables).choose(all);
  }

  /** Draws it afresh, with the seed that it was created with. */
  public void redraw(SamplingFrame all) {
    draw(all, WeightingDesign.read(store, tables.design).seed());
  }

  /**
   * Takes in rows that are new to the relation. If they make it too unlike the relation that the
   * weights were designed for, this does nothing and returns false.
   */
  public boolean add(SamplingFrame added) {
    WeightingDesign design = WeightingDesign.read(store, tables.design);
    WeightingDesign.Totals totals = WeightingDesign.Totals.of(store, sample, added);
    if (totals.rows() == 0) {
      return true;
    }
    long earlier =
        number("SELECT coalesce(sum(size), 0) FROM %s WHERE part = 0".formatted(tables.weights));
    if (!design.suits(earlier, totals)) {
      return false;
    }
    take(design, added);
    new DimensionValues(store, sample, tables).add(added);
    return true;
  }

  /** Notes the periods of some rows in a temporary table, and returns its name. */
  public String notePeriods(SamplingFrame rows) {
    return store.materialize("SELECT DISTINCT period FROM " + rows.withPeriods(sample));
  }

  /**
   * Draws the periods in some such tables afresh and drops those, or fails as {@link #add} does.
   */
  public boolean redrawPeriods(SamplingFrame all, List<String> notes) {
    String periods = "FROM " + String.join(" UNION FROM ", notes);
    update("DELETE FROM %s WHERE period IN (%s)".formatted(tables.rows, periods));
    update("DELETE FROM %s WHERE period IN (%s)".formatted(tables.weights, periods));
    boolean done = add(all.in(sample, periods));
    notes.forEach(table -> update("DROP TABLE " + table));
    return done;
  }

  /** The mean number of rows that a period is expected to have in the largest layer. */
  public double rowsPerPeriod() {
    String sql = "SELECT coalesce(sum(size) // count(DISTINCT period), 0) FROM %s WHERE part = 0";
    return Collections.max(sample.rates()) * (double) number(sql.formatted(tables.weights));
  }

  private void take(WeightingDesign design, SamplingFrame rows) {
    String counted = countWeights(design, rows);
    String touched = "period IN (SELECT period FROM " + counted + ")";
    String histograms =
        "SELECT part AS c0, period AS c1, bucket AS c2, sum(size)::BIGINT AS c3 FROM %s WHERE %s GROUP BY ALL"
            .formatted(tables.weights, touched);
    compact(histograms, touched);
    ScratchTable solved =
        SamplingThresholds.solve(
            store, sample, rows.periodType(sample), histograms + " ORDER BY ALL");
    String thresholds = solved.sql() + AS_NEXT;
    boolean byPriority = sample.weighting() == WeightingScheme.PRIORITY;
    if (!byPriority) {
      raise(thresholds, SLACK);
    }
    for (int part = 0; part < design.partCount(); part++) {
      insert(design, rows, part, solved.sql());
    }
    if (byPriority) {
      keepQuotas(thresholds);
    }
    solved.drop();
    update("DROP TABLE " + counted);
  }

  /** Adds rows to the histograms, and returns a temporary table of what was added. */
  private String countWeights(WeightingDesign design, SamplingFrame rows) {
    String counted;
    if (partitions == null) {
      counted = store.materialize(histograms(design, rows));
    } else {
      String parts =
          partitions.gather(histograms(design, partitions.placeholder()), Optional.empty());
      counted =
          store.materialize(
              "SELECT part, period, bucket, sum(size)::BIGINT FROM " + parts + " GROUP BY ALL");
      update("DROP TABLE " + parts);
    }
    update("INSERT INTO %s FROM %s ORDER BY period".formatted(tables.weights, counted));
    return counted;
  }

  private String histograms(WeightingDesign design, SamplingFrame rows) {
    List<String> parts = new ArrayList<>();
    for (int part = 0; part < design.partCount(); part++) {
      String bucket = WeightHistogram.bucket(design.weight(sample, rows, part));
      parts.add(
          "SELECT %s AS part, period, bucket, count(*) AS size FROM (SELECT period, %s AS bucket FROM %s) GROUP BY period, bucket"
              .formatted(part, bucket, rows.withPeriods(sample)));
    }
    return String.join(" UNION ALL ", parts);
  }

  private void compact(String histograms, String touched) {
    long spare =
        number(
            "SELECT count(*) - count(DISTINCT (part, period, bucket)) FROM %s WHERE %s"
                .formatted(tables.weights, touched));
    if (spare > SPARE_ENTRIES) {
      String summed = store.materialize(histograms);
      update("DELETE FROM %s WHERE %s".formatted(tables.weights, touched));
      update("INSERT INTO %s FROM %s".formatted(tables.weights, summed));
      update("DROP TABLE " + summed);
    }
  }

  private void insert(WeightingDesign design, SamplingFrame rows, int part, String thresholds) {
    String insert = "INSERT INTO %s FROM (%s) ORDER BY layer, period, key";
    if (partitions == null) {
      update(insert.formatted(tables.rows, drawn(design, rows, part, thresholds)));
    } else {
      String query = drawn(design, partitions.placeholder(), part, PartitionedFrame.BROADCAST);
      String gathered = partitions.gather(query, Optional.of(thresholds));
      update(insert.formatted(tables.rows, "FROM " + gathered));
      update("DROP TABLE " + gathered);
    }
  }

  /**
   * The rows that pass a table of thresholds. The layers share a row's key, so each is a subset of
   * the next.
   */
  private String drawn(WeightingDesign design, SamplingFrame rows, int part, String thresholds) {
    long key =
        StreamKeys.combine(
            design.seed(), StreamKeys.ofText(sample.name().toLowerCase(Locale.ROOT)));
    return """
        SELECT %s, part, layer, drawn.period, weight, key, threshold
        FROM (SELECT *, %s AS key FROM (SELECT *, %s AS weight FROM %s)) AS drawn
        JOIN %s ON part = %s AND drawn.period = next.period AND key > threshold"""
        .formatted(
            String.join(", ", SampleTables.columns(rows.fields())),
            sample.weighting().key("weight", rows.uniform(StreamKeys.combine(key, part))),
            design.weight(sample, rows, part),
            rows.withPeriods(sample),
            thresholds + AS_NEXT,
            part);
  }

  /** A priority sample's threshold is the highest key that is not among its quota of rows. */
  private void keepQuotas(String thresholds) {
    String firstOut =
        store.materialize(
            """
            SELECT kept.part, kept.layer, kept.period, key AS threshold FROM %s AS kept JOIN %s ON %s
            QUALIFY row_number() OVER (PARTITION BY kept.part, kept.layer, kept.period ORDER BY key DESC)
              = quota + 1"""
                .formatted(tables.rows, thresholds, SAME_DRAW));
    raise(firstOut + " AS next", 1);
    update("DROP TABLE " + firstOut);
  }

  /** Puts sampled rows to new thresholds, where those exceed theirs by more than a factor. */
  private void raise(String thresholds, double factor) {
    String risen = SAME_DRAW + " AND next.threshold > kept.threshold * " + factor;
    update(
        "DELETE FROM %s AS kept USING %s WHERE %s AND key <= next.threshold"
            .formatted(tables.rows, thresholds, risen));
    update(
        "UPDATE %s AS kept SET threshold = next.threshold FROM %s WHERE %s"
            .formatted(tables.rows, thresholds, risen));
  }

  private void update(String sql) {
    CancellationPoint.poll();
    store.update(sql);
  }

  private long number(String sql) {
    CancellationPoint.poll();
    return store.queryLong(sql);
  }
}
