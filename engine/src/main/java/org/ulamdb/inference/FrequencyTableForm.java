package org.ulamdb.inference;

import java.util.List;
import java.util.stream.Stream;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.Type;

/** FREQUENCYTABLE: each distinct row of the query, with the share of the worlds that hold it. */
public record FrequencyTableForm() implements OutputForm {
  @Override
  public String keyword() {
    return "FREQUENCYTABLE";
  }

  @Override
  public List<Field> fields(Layout layout) {
    return Stream.concat(layout.fields().stream(), Stream.of(new Field("frac", Type.DOUBLE)))
        .toList();
  }

  @Override
  public int labels(Layout layout) {
    return layout.fields().size();
  }

  @Override
  public List<Integer> leadingSortColumns(Layout layout) {
    return layout.keys();
  }

  @Override
  public <T> T readFrom(Source<T> source) {
    return source.countRows(this);
  }
}
