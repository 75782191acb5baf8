package org.ulamdb.method.sample;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.store.RowSource;
import org.ulamdb.store.RowSubset;
import org.ulamdb.store.StoreConnection;
import org.ulamdb.store.StoreSql;

/** The hidden tables that store a sample. They are in Ulam's own schema, which users do not see. */
public final class SampleTables {
  /** How many rows of the relation a sampled row stands for: one over its inclusion probability. */
  public static final ColumnSchema MULTIPLIER = new ColumnSchema("$multiplier", DataType.DOUBLE);

  public static final ColumnSchema PART = new ColumnSchema("$part", DataType.INTEGER);
  public static final ColumnSchema LAYER = new ColumnSchema("$layer", DataType.INTEGER);

  /** The sampled rows of every part and layer. */
  final String rows;

  /** For each part and period, how many of the relation's rows have about which weight. */
  final String weights;

  /** The {@link DimensionValues}. */
  final String values;

  /** The {@link WeightingDesign}. */
  final String design;

  private final SampleSpecification sample;

  public SampleTables(SampleSpecification sample) {
    this.sample = sample;
    rows = table("rows");
    weights = table("weights");
    design = table("design");
    values = table("values");
  }

  private String table(String content) {
    return "\"$ulam\"."
        + StoreSql.name("sample " + content + " " + sample.name().toLowerCase(Locale.ROOT));
  }

  /** The sampled rows, with the relation's fields, {@link #MULTIPLIER}, the part and the layer. */
  public RowSource source(List<ColumnSchema> relation) {
    List<ColumnSchema> fields = new ArrayList<>(relation);
    fields.addAll(List.of(MULTIPLIER, PART, LAYER));
    List<String> sql = new ArrayList<>(columns(relation));
    sql.addAll(List.of(sample.weighting().multiplier(), "part", "layer"));
    return new RowSubset("sample " + sample.name(), fields, List.of(), sql, rows);
  }

  static List<String> columns(List<ColumnSchema> relation) {
    return IntStream.range(0, relation.size()).mapToObj(StoreSql::column).toList();
  }

  /** Creates the tables without rows, in place of any earlier ones. */
  void create(StoreConnection store, SamplingFrame population) {
    String from = " FROM " + population.withPeriods(sample) + " LIMIT 0";
    store.update(
        "CREATE OR REPLACE TABLE %s AS SELECT %s, 0 AS part, 0 AS layer, period,%s%s"
            .formatted(
                rows,
                String.join(", ", columns(population.fields())),
                " 0e0 AS weight, 0e0 AS key, 0e0 AS threshold",
                from));
    store.update(
        "CREATE OR REPLACE TABLE %s AS SELECT 0 AS part, period, 0 AS bucket, 0::BIGINT AS size%s"
            .formatted(weights, from));
    store.update("CREATE OR REPLACE TABLE " + values + " (position INTEGER, hash UBIGINT)");
  }

  public void drop(StoreConnection store) {
    List.of(rows, weights, values, design).forEach(table -> store.update("DROP TABLE " + table));
  }

  /** The number of rows in a layer of a part. */
  public long size(StoreConnection store, int part, int layer) {
    String sql = "SELECT count(*) FROM %s WHERE part = %s AND layer = %s";
    return store.queryLong(sql.formatted(rows, part, layer));
  }

  /** The most groups that the relation can have by some of its columns; infinite if unknown. */
  public double mostGroups(StoreConnection store, List<Integer> columns) {
    return new DimensionValues(store, sample, this).combinations(columns);
  }

  /** The part whose weights follow one of the measures. For −1, which is none, it is the first. */
  public int partOf(StoreConnection store, int measure) {
    boolean onePart =
        sample.weighting() == WeightingScheme.UNIFORM
            || (sample.weighting().combinesMeasures() && sample.groups() == 1);
    return onePart || measure <= 0 ? 0 : parts(store).get(measure);
  }

  /** The part of each measure, in the order of {@link SampleSpecification#measures}. */
  public List<Integer> parts(StoreConnection store) {
    return WeightingDesign.read(store, design).parts();
  }
}
