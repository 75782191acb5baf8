package org.ulamdb.rare.splitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.exec.runtime.BlockScheduler;
import org.ulamdb.rare.tail.TailGroupSink;
import org.ulamdb.rare.tail.TailQuery;

/**
 * A {@link ScoreModel} for a query without lineage, which is run again for each change. So all its
 * random numbers are one site, and move together as in subset simulation (Au and Beck, 2001).
 */
public final class RerunScoreModel extends ScoreModel {
  private final TailQuery query;
  private final GroupKey group;
  private final long drawsPerWorld;
  private final long memoryBytes;

  public RerunScoreModel(TailQuery query, GroupKey group, long drawsPerWorld, long memoryBytes) {
    this.query = query;
    this.group = group;
    this.drawsPerWorld = drawsPerWorld;
    this.memoryBytes = memoryBytes;
  }

  @Override
  long[] sites() {
    return new long[1];
  }

  /** A move holds three more numbers for each random one. */
  @Override
  long keptValues() {
    return 3 * drawsPerWorld;
  }

  @Override
  long cost(int site) {
    return drawsPerWorld;
  }

  @Override
  Scorer scorer(DatabaseVersions versions) {
    return new Rerun(versions, new BlockScheduler(1, memoryBytes).drawingFrom(versions));
  }

  private final class Rerun implements Scorer {
    private final DatabaseVersions versions;
    private final BlockScheduler execution;
    private long draws;

    Rerun(DatabaseVersions versions, BlockScheduler execution) {
      this.versions = versions;
      this.execution = execution;
    }

    @Override
    public void start(double[] scores) {
      attempt(0, versions.all(), scores);
    }

    @Override
    public void attempt(int site, SelectionVector changed, double[] scores) {
      Arrays.fill(scores, 0, changed.size(), Double.NEGATIVE_INFINITY);
      run(
          changed,
          (row, position) -> scores[row.worlds().get(position)] = query.score(row, position));
    }

    @Override
    public List<List<@Nullable Object>> rows(SelectionVector chosen, double[] scores) {
      List<List<@Nullable Object>> rows =
          new ArrayList<>(Collections.nCopies(chosen.size(), List.of()));
      run(
          chosen,
          (row, position) -> rows.set(row.worlds().get(position), query.values(row, position)));
      return rows;
    }

    private void run(SelectionVector selected, ObjIntConsumer<Bundle> reader) {
      versions.enter(0);
      versions.read(selected);
      TailGroupSink sink =
          new TailGroupSink(query) {
            @Override
            public void accept(GroupKey key, Bundle row) {
              for (int i = 0; key.equals(group) && i < row.size(); i++) {
                reader.accept(row, i);
              }
            }
          };
      execution.run(query.operator(), 0, selected.size(), sink);
      draws += sink.draws();
    }

    @Override
    public void settle(int site, SelectionVector accepted, SelectionVector rejected) {}

    @Override
    public void clone(int[] parents) {}

    @Override
    public long draws() {
      return draws;
    }
  }
}
