package org.ulamdb.estimate;

import java.util.List;
import java.util.stream.Stream;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;

/** WORLDS: every row of every world, after the world's number from 1. */
public record WorldsForm() implements OutputForm {
  @Override
  public String keyword() {
    return "WORLDS";
  }

  @Override
  public List<ColumnSchema> fields(ColumnLayout layout) {
    return Stream.concat(
            Stream.of(new ColumnSchema("world", DataType.BIGINT)), layout.fields().stream())
        .toList();
  }

  @Override
  public int labels(ColumnLayout layout) {
    return layout.fields().size() + 1;
  }

  @Override
  public List<Integer> leadingSortColumns(ColumnLayout layout) {
    return Stream.concat(Stream.of(0), layout.keys().stream().map(key -> key + 1)).toList();
  }

  @Override
  public <T> T readFrom(Source<T> source) {
    return source.listWorlds(this);
  }
}
