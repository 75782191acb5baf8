package org.ulamdb.rare.splitting;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.lineage.CircuitEvaluator;
import org.ulamdb.lineage.GeneratorProvider;
import org.ulamdb.lineage.IncrementalEvaluator;
import org.ulamdb.lineage.LineageCircuit;
import org.ulamdb.lineage.RandomVariable;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Terms;
import org.ulamdb.lineage.ValueBounds;
import org.ulamdb.rare.tail.TailDomain;
import org.ulamdb.vg.InvalidParameterException;

/**
 * A {@link ScoreModel} compiled from a row's lineage, and evaluated incrementally: a change of a
 * variable recomputes only the terms that depend on it.
 */
public final class LineageScoreModel extends ScoreModel {
  /** A sweep may cost this many whole evaluations before far-reaching variables move together. */
  private static final int FAR = 64;

  private static final int SHARED_SITES = 16;

  private final double sign;
  private final double ceiling;
  private final Term scored;
  private final LineageCircuit circuit;
  private final List<Term> outputs;
  private final boolean[] isMeasure;
  private final LineageCircuit others;
  private final long[] sites;
  private final LineageCircuit.Change[] changes;
  private final int[] siteOfVariable;
  private final int[] siteOfOther;

  /**
   * Compiles a model.
   *
   * @param condition where the row exists
   * @param measure a DOUBLE
   * @param upper whether its large values are the tail, and not its small ones
   * @param outputs the values that are wanted of each tail world
   */
  public LineageScoreModel(Term condition, Term measure, boolean upper, List<Term> outputs) {
    sign = upper ? 1 : -1;
    this.outputs = outputs;
    Term none = new Term.Constant(DataType.DOUBLE, null);
    scored = Terms.where(condition, measure);
    circuit = new LineageCircuit(List.of(scored));
    ceiling = ceiling(measure, upper);
    isMeasure = new boolean[outputs.size()];
    List<Term> computed = new ArrayList<>();
    for (Term output : outputs) {
      isMeasure[computed.size()] =
          output.type().isNumeric() && Terms.toDouble(output).equals(measure);
      computed.add(isMeasure[computed.size()] ? none : output);
    }
    others = new LineageCircuit(computed);

    Map<Long, Long> siteKeys = siteKeys(circuit);
    sites = siteKeys.values().stream().mapToLong(Long::longValue).distinct().sorted().toArray();
    siteOfVariable = locate(circuit, siteKeys);
    siteOfOther = locate(others, siteKeys);
    Map<Integer, List<Integer>> members =
        IntStream.range(0, siteOfVariable.length)
            .boxed()
            .collect(Collectors.groupingBy(i -> siteOfVariable[i]));
    changes = new LineageCircuit.Change[sites.length];
    members.forEach(
        (site, variables) -> {
          CancellationPoint.poll();
          changes[site] = circuit.change(variables);
        });
  }

  static double ceiling(Term measure, boolean upper) {
    try {
      ValueBounds bounds = ValueBounds.of(measure);
      return upper ? bounds.greatest() : -bounds.least();
    } catch (InvalidParameterException e) {
      // The first draw will fail too, and then the row can be named.
      return Double.POSITIVE_INFINITY;
    }
  }

  /**
   * The site of each variable, by their keys. Each is its own site, unless that would make the cost
   * of a sweep quadratic.
   */
  private static Map<Long, Long> siteKeys(LineageCircuit circuit) {
    int[] reach = circuit.reach();
    boolean merges = Arrays.stream(reach).asLongStream().sum() > (long) FAR * circuit.size();
    List<RandomVariable> variables = circuit.variables();
    Map<Long, Long> keys = new HashMap<>();
    for (int i = 0; i < reach.length; i++) {
      long key = variables.get(i).key();
      if (merges && reach[i] > FAR) {
        keys.put(key, (long) Math.floorMod(key, SHARED_SITES));
      } else {
        keys.putIfAbsent(key, key);
      }
    }
    return keys;
  }

  /** The site of each of a circuit's variables, or -1 if the score does not depend on it. */
  private int[] locate(LineageCircuit of, Map<Long, Long> siteKeys) {
    return of.variables().stream()
        .map(variable -> Optional.ofNullable(siteKeys.get(variable.key())))
        .mapToInt(key -> key.map(known -> Arrays.binarySearch(sites, known)).orElse(-1))
        .toArray();
  }

  @Override
  long[] sites() {
    return sites;
  }

  @Override
  boolean showsComparisons() {
    return true;
  }

  @Override
  double ceiling() {
    return ceiling;
  }

  @Override
  List<LatentRange> rareOutcomes() {
    Map<Long, Integer> siteOfKey = new HashMap<>();
    for (int i = 0; i < siteOfVariable.length; i++) {
      siteOfKey.put(circuit.variables().get(i).key(), siteOfVariable[i]);
    }
    return NarrowRanges.of(scored, siteOfKey);
  }

  @Override
  long keptValues() {
    return circuit.keptValues();
  }

  @Override
  long cost(int site) {
    return changes[site].size();
  }

  @Override
  Scorer scorer(DatabaseVersions versions) {
    return new Incremental(versions);
  }

  private final class Incremental implements Scorer {
    private final DatabaseVersions versions;
    private final GeneratorProvider generators;
    private final IncrementalEvaluator evaluation;
    private final CircuitEvaluator rowEvaluation;

    Incremental(DatabaseVersions versions) {
      this.versions = versions;
      generators = GeneratorProvider.from(versions);
      evaluation = new IncrementalEvaluator(circuit, sampling(siteOfVariable));
      rowEvaluation = new CircuitEvaluator(others, sampling(siteOfOther));
    }

    private GeneratorProvider sampling(int[] siteOf) {
      return (variable, number) -> {
        if (siteOf[number] < 0) {
          versions.enterNone();
        } else {
          versions.enter(siteOf[number]);
        }
        return generators.generator(variable, number);
      };
    }

    @Override
    public void start(double[] scores) {
      versions.read(versions.all());
      write(evaluation.start(versions.size())[0], versions.size(), scores);
    }

    @Override
    public void attempt(int site, SelectionVector changed, double[] scores) {
      versions.read(changed);
      write(evaluation.attempt(changes[site], changed)[0], changed.size(), scores);
    }

    private void write(ColumnVector measure, int count, double[] scores) {
      if (measure.hasNulls() || measure.isConstant()) {
        for (int i = 0; i < count; i++) {
          scores[i] = TailDomain.score(measure, i, sign);
        }
        return;
      }
      double[] values = measure.doubles();
      for (int i = 0; i < count; i++) {
        scores[i] = TailDomain.score(values[i], sign);
      }
    }

    @Override
    public void settle(int site, SelectionVector accepted, SelectionVector rejected) {
      evaluation.settle(changes[site], accepted, rejected);
    }

    @Override
    public void clone(int[] parents) {
      evaluation.clone(parents);
    }

    @Override
    public List<List<@Nullable Object>> rows(SelectionVector chosen, double[] scores) {
      versions.read(chosen);
      ColumnVector[] values = rowEvaluation.evaluate(Worlds.range(0, chosen.size()));
      List<List<@Nullable Object>> rows = new ArrayList<>();
      for (int i = 0; i < chosen.size(); i++) {
        @Nullable Object[] row = new Object[values.length];
        for (int column = 0; column < row.length; column++) {
          row[column] =
              isMeasure[column]
                  ? boxed(sign * scores[chosen.get(i)] + 0.0, outputs.get(column).type())
                  : BoxedValues.get(values[column], i);
        }
        rows.add(Arrays.<@Nullable Object>asList(row));
      }
      return rows;
    }

    private static Object boxed(double value, DataType type) {
      if (type.isDecimal()) {
        return BigDecimal.valueOf(value);
      }
      return type.isInteger() ? (Object) Math.round(value) : (Object) value;
    }

    @Override
    public long draws() {
      return evaluation.draws() + rowEvaluation.draws();
    }
  }
}
