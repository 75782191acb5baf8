package org.ulamdb.method.evidence.sampling;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Optional;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.exec.runtime.BlockScheduler;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.lineage.CTable;
import org.ulamdb.lineage.NoLineageException;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Terms;
import org.ulamdb.rare.splitting.LineageScoreModel;
import org.ulamdb.rare.splitting.RerunScoreModel;
import org.ulamdb.rare.splitting.ScoreModel;
import org.ulamdb.rare.tail.TailDomain;
import org.ulamdb.rare.tail.TailGroupSink;
import org.ulamdb.rare.tail.TailQuery;

/**
 * A query of one row that evidence is stated in.
 *
 * @param lineage its c-table, which throws {@link NoLineageException} if it has none
 * @param fields its columns, of which the last is a DOUBLE to be sampled or climbed
 */
public record EvidenceQuery(Operator operator, CTable lineage, List<ColumnSchema> fields) {
  private static final GroupKey ONLY_ROW = new GroupKey(List.of());
  private static final int COUNTED_WORLDS = 32;

  /** The terms of its columns, if it has a lineage. */
  Optional<List<Term>> terms() {
    try {
      return Optional.ofNullable(asTail().rowsByGroup().get(ONLY_ROW))
          .map(
              row ->
                  row.values().stream().map(value -> Terms.where(row.condition(), value)).toList());
    } catch (NoLineageException e) {
      return Optional.empty();
    }
  }

  /** The model whose score is its last column. */
  ScoreModel model(long memoryBytes) {
    return terms()
        .<ScoreModel>map(
            terms -> new LineageScoreModel(Term.TRUE, Iterables.getLast(terms), true, List.of()))
        .orElseGet(() -> rerun(memoryBytes));
  }

  /** The same without a lineage. Its rows are all the columns. */
  ScoreModel rerun(long memoryBytes) {
    TailGroupSink counted = counter();
    new BlockScheduler(1, memoryBytes).run(operator, 0, COUNTED_WORLDS, counted);
    return new RerunScoreModel(
        asTail(), ONLY_ROW, Math.max(1, counted.draws() / COUNTED_WORLDS), memoryBytes);
  }

  /** A sink that only counts its draws. */
  TailGroupSink counter() {
    return new TailGroupSink(asTail()) {
      @Override
      public void accept(GroupKey group, Bundle row) {}
    };
  }

  TailQuery asTail() {
    ColumnLayout layout = new ColumnLayout(fields, List.of(), List.of());
    return new TailQuery(operator, lineage, layout, layout, fields.size() - 1, TailDomain.REACHED);
  }
}
