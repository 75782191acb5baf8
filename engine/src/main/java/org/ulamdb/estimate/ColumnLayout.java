package org.ulamdb.estimate;

import java.util.List;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.spi.UlamException;

/**
 * The columns of a random query, divided into the keys and the measures of an estimate.
 *
 * @param keys the columns that tell its rows apart, each constant in every bundle
 * @param measures the numeric or boolean columns whose distributions are wanted
 */
public record ColumnLayout(List<ColumnSchema> fields, List<Integer> keys, List<Integer> measures) {
  public ColumnLayout {
    fields = List.copyOf(fields);
    keys = List.copyOf(keys);
    measures = List.copyOf(measures);
  }

  /** Whether every column is a key or a measure. */
  public boolean isComplete() {
    return keys.size() + measures.size() == fields.size();
  }

  public List<ColumnSchema> keyFields() {
    return keys.stream().map(fields::get).toList();
  }

  /** Fails if there is no measure, which a form needs. */
  public void requireMeasure(String form) {
    if (measures.isEmpty()) {
      throw UlamException.invalidStatement(
          form
              + " needs a random column that is numeric or boolean, and the query has none."
              + " FREQUENCYTABLE tells how often each row occurs.");
    }
  }

  /** A measure, by its place among the measures. */
  public ColumnSchema measure(int index) {
    return fields.get(measures.get(index));
  }
}
