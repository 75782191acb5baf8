package org.ulamdb.cli.script;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.session.EstimateMetadata;
import org.ulamdb.session.StatementResult;

/** A result that shows each row to an observer before its reader sees it. */
record ObservedResult(StatementResult result, Consumer<StatementResult> observer)
    implements StatementResult {
  @Override
  public boolean next() {
    boolean more = result.next();
    if (more) {
      observer.accept(result);
    }
    return more;
  }

  @Override
  public List<ColumnSchema> fields() {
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
  public Optional<EstimateMetadata> estimate() {
    return result.estimate();
  }

  @Override
  public void close() {
    result.close();
  }
}
