package org.ulamdb.estimate;

import java.util.List;
import java.util.stream.Stream;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;

/** FREQUENCYTABLE: each distinct row of the query, with the share of the worlds that hold it. */
public record FrequencyTableForm() implements OutputForm {
  @Override
  public String keyword() {
    return "FREQUENCYTABLE";
  }

  @Override
  public List<ColumnSchema> fields(ColumnLayout layout) {
    return Stream.concat(
            layout.fields().stream(), Stream.of(new ColumnSchema("frac", DataType.DOUBLE)))
        .toList();
  }

  @Override
  public int labels(ColumnLayout layout) {
    return layout.fields().size();
  }

  @Override
  public List<Integer> leadingSortColumns(ColumnLayout layout) {
    return layout.keys();
  }

  @Override
  public <T> T readFrom(Source<T> source) {
    return source.countRows(this);
  }
}
