package org.ulamdb.rare.splitting;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.random.Tape;

/** A {@link ScoreModel} for any computation on a tape, such as one step of a process. */
public final class FunctionScoreModel extends ScoreModel {
  private final Function<Tape, Scores> function;
  private long numbers = 1;

  /** Writes the scores of the worlds from 0 up to a count. */
  @FunctionalInterface
  public interface Scores {
    void write(int count, double[] scores);
  }

  /** Takes a function that makes the computation for one thread. */
  public FunctionScoreModel(Function<Tape, Scores> function) {
    this.function = function;
  }

  @Override
  long[] sites() {
    return new long[1];
  }

  @Override
  long keptValues() {
    return 0;
  }

  /** It is known once some worlds have been scored. */
  @Override
  long cost(int site) {
    return numbers;
  }

  @Override
  Scorer scorer(DatabaseVersions versions) {
    Scores computation = function.apply(versions);
    return new Scorer() {
      @Override
      public void start(double[] scores) {
        attempt(0, versions.all(), scores);
        numbers = Math.max(1, versions.latentCount());
      }

      @Override
      public void attempt(int site, SelectionVector changed, double[] scores) {
        CancellationPoint.poll();
        versions.enter(0);
        versions.read(changed);
        computation.write(changed.size(), scores);
      }

      @Override
      public void settle(int site, SelectionVector accepted, SelectionVector rejected) {}

      @Override
      public void clone(int[] parents) {}

      @Override
      public List<List<@Nullable Object>> rows(SelectionVector chosen, double[] scores) {
        return Collections.nCopies(chosen.size(), List.of());
      }

      @Override
      public long draws() {
        return 0;
      }
    };
  }
}
