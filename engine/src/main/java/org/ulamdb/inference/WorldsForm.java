package org.ulamdb.inference;

import java.util.List;
import java.util.stream.Stream;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.Type;

/** WORLDS: every row of every world, after the world's number from 1. */
public record WorldsForm() implements OutputForm {
  @Override
  public String keyword() {
    return "WORLDS";
  }

  @Override
  public List<Field> fields(Layout layout) {
    return Stream.concat(Stream.of(new Field("world", Type.BIGINT)), layout.fields().stream())
        .toList();
  }

  @Override
  public int labels(Layout layout) {
    return layout.fields().size() + 1;
  }

  @Override
  public List<Integer> leadingSortColumns(Layout layout) {
    return Stream.concat(Stream.of(0), layout.keys().stream().map(key -> key + 1)).toList();
  }

  @Override
  public <T> T readFrom(Source<T> source) {
    return source.listWorlds(this);
  }
}
