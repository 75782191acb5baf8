package org.ulamdb.method.sample;

import java.util.List;
import java.util.stream.IntStream;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.store.StoreSql;

/**
 * A sampling frame: the store's query for the rows that a sample is drawn from, or for some of
 * them.
 *
 * @param query the store's query for the fields and then the identity, with the column names of
 *     {@link StoreSql#column}
 * @param identityWidth the number of columns that tell the rows apart
 */
public record SamplingFrame(String query, List<ColumnSchema> fields, int identityWidth) {

  /** The store's name for a field. */
  String column(String name) {
    return StoreSql.column(position(name));
  }

  private int position(String name) {
    return IntStream.range(0, fields.size())
        .filter(i -> fields.get(i).name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow();
  }

  /** The type of the periods, within which rows are sampled. Those of timestamps are days. */
  DataType periodType(SampleSpecification sample) {
    DataType time = fields.get(position(sample.time())).type();
    return time.equals(DataType.TIMESTAMP) ? DataType.DATE : time;
  }

  /** The rows that have a time, with the further column {@code period}, for a FROM clause. */
  String withPeriods(SampleSpecification sample) {
    String time = column(sample.time());
    return "(SELECT *, %s AS period FROM (%s) WHERE %s IS NOT NULL)"
        .formatted(StoreSql.cast(time, periodType(sample)), query, time);
  }

  /** The rows in the periods that a query gives. */
  SamplingFrame in(SampleSpecification sample, String periods) {
    String rows =
        "SELECT * EXCLUDE (period) FROM %s SEMI JOIN (%s) USING (period)"
            .formatted(withPeriods(sample), periods);
    return new SamplingFrame(rows, fields, identityWidth);
  }

  /** SQL for a number between 0 and 1 that depends only on a key and the row's identity. */
  String uniform(long key) {
    String bits = "hash(CAST('" + key + "' AS BIGINT))";
    for (int i = 0; i < identityWidth; i++) {
      bits = "hash(xor(%s, hash(%s)))".formatted(bits, StoreSql.column(fields.size() + i));
    }
    return "((CAST(%s >> 12 AS DOUBLE) + 0.5e0) / %s)".formatted(bits, 1L << 52);
  }
}
