package org.ulamdb.rare.stress;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ulamdb.estimate.Contrast;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.lineage.Term;
import org.ulamdb.random.Tape;
import org.ulamdb.rare.splitting.ScoreModel;

/**
 * A model whose groups are differences between another's, numbered from 0. A rare outcome that
 * moves two keys alike cancels in it, and one that hardly moves either may be all that it has.
 */
public record StressedContrasts(StressedModel model, List<Contrast> contrasts)
    implements StressedModel {
  public static GroupKey group(int contrast) {
    return new GroupKey(List.of((long) contrast));
  }

  @Override
  public Map<GroupKey, double[][]> run(Tape tape, int worlds) {
    Map<GroupKey, double[][]> values = model.run(tape, worlds);
    Map<GroupKey, double[][]> differences = new HashMap<>();
    for (int i = 0; i < contrasts.size(); i++) {
      Contrast contrast = contrasts.get(i);
      double[][] first = values.get(contrast.minuend().key());
      double[][] second = values.get(contrast.subtrahend().key());
      if (first != null && second != null) {
        double[] difference = new double[worlds];
        Arrays.setAll(
            difference,
            world ->
                contrast.of(first[contrast.measure()][world], second[contrast.measure()][world]));
        differences.put(group(i), new double[][] {difference});
      }
    }
    return differences;
  }

  @Override
  public long size() {
    return model.size();
  }

  @Override
  public long results() {
    return model.results();
  }

  /** None, as two scenarios can give one variable different arguments. */
  @Override
  public Optional<Term> lineage(GroupKey group, int measure) {
    return Optional.empty();
  }

  @Override
  public Optional<ScoreModel> rerun(GroupKey group, int measure, boolean upper) {
    return Optional.empty();
  }
}
