package org.ulamdb.cli;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Field;
import org.ulamdb.session.Estimate;
import org.ulamdb.session.Result;

/** A result that shows each row to an observer before its reader sees it. */
record ObservedResult(Result result, Consumer<Result> observer) implements Result {
  @Override
  public boolean next() {
    boolean more = result.next();
    if (more) {
      observer.accept(result);
    }
    return more;
  }

  @Override
  public List<Field> fields() {
    return result.fields();
  }

  @Override
  public @Nullable Object get(int column) {
    return result.get(column);
  }

  @Override
  public long updateCount() {
    return result.updateCount();
  }

  @Override
  public List<String> warnings() {
    return result.warnings();
  }

  @Override
  public Optional<Estimate> estimate() {
    return result.estimate();
  }

  @Override
  public void close() {
    result.close();
  }
}
