package org.ulamdb.rare.stress;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.estimate.Measures;
import org.ulamdb.lineage.CircuitEvaluator;
import org.ulamdb.lineage.GeneratorProvider;
import org.ulamdb.lineage.LineageCircuit;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Terms;
import org.ulamdb.random.Tape;
import org.ulamdb.rare.splitting.ScoreModel;

/** Some DOUBLEs under a condition, as a {@link StressedModel} of one group. */
public final class StressedTerms implements StressedModel {
  public static final GroupKey GROUP = new GroupKey(List.of());

  private final Term condition;
  private final List<Term> values;
  private final LineageCircuit circuit;

  /** Stressed worlds would seldom meet the condition, so only the lineage heeds it. */
  public StressedTerms(Term condition, List<Term> values) {
    this.condition = condition;
    this.values = values;
    circuit = new LineageCircuit(values);
  }

  @Override
  public Map<GroupKey, double[][]> run(Tape tape, int worlds) {
    ColumnVector[] columns =
        new CircuitEvaluator(circuit, GeneratorProvider.from(tape))
            .evaluate(Worlds.range(0, worlds));
    double[][] numbers = new double[columns.length][worlds];
    for (int measure = 0; measure < columns.length; measure++) {
      ColumnVector column = columns[measure];
      Arrays.setAll(numbers[measure], world -> Measures.toDouble(column, world));
    }
    return Map.of(GROUP, numbers);
  }

  @Override
  public long size() {
    return Math.max(1, circuit.variables().size());
  }

  @Override
  public long results() {
    return values.size();
  }

  @Override
  public Optional<Term> lineage(GroupKey group, int measure) {
    return Optional.of(Terms.where(condition, values.get(measure)));
  }

  @Override
  public Optional<ScoreModel> rerun(GroupKey group, int measure, boolean upper) {
    return Optional.empty();
  }
}
