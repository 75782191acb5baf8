package org.ulamdb.tail;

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
import org.ulamdb.bundle.Boxes;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.Positions;
import org.ulamdb.lineage.Bounds;
import org.ulamdb.lineage.Circuit;
import org.ulamdb.lineage.Evaluation;
import org.ulamdb.lineage.KeptEvaluation;
import org.ulamdb.lineage.Sampling;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Terms;
import org.ulamdb.lineage.Variable;
import org.ulamdb.vg.InvalidParameterException;

/**
 * A {@link Model} compiled from a row's lineage, and evaluated incrementally: a change of a
 * variable recomputes only the terms that depend on it.
 */
public final class LineageModel extends Model {
  /** A sweep may cost this many whole evaluations before far-reaching variables move together. */
  private static final int FAR = 64;

  private static final int SHARED_SITES = 16;

  private final double sign;
  private final double ceiling;
  private final Circuit circuit;
  private final List<Term> outputs;
  private final boolean[] isMeasure;
  private final Circuit others;
  private final long[] sites;
  private final Circuit.Change[] changes;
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
  public LineageModel(
      Term condition, Term measure, boolean upper, List<Term> outputs, Runnable checkCancelled) {
    sign = upper ? 1 : -1;
    this.outputs = outputs;
    Term none = new Term.Constant(Type.DOUBLE, null);
    circuit = new Circuit(List.of(Terms.choose(condition, measure, none)), checkCancelled);
    ceiling = ceiling(measure, upper);
    isMeasure = new boolean[outputs.size()];
    List<Term> computed = new ArrayList<>();
    for (Term output : outputs) {
      isMeasure[computed.size()] =
          output.type().isNumeric() && Terms.toDouble(output).equals(measure);
      computed.add(isMeasure[computed.size()] ? none : output);
    }
    others = new Circuit(computed, checkCancelled);

    Map<Long, Long> siteKeys = siteKeys(circuit);
    sites = siteKeys.values().stream().mapToLong(Long::longValue).distinct().sorted().toArray();
    siteOfVariable = locate(circuit, siteKeys);
    siteOfOther = locate(others, siteKeys);
    Map<Integer, List<Integer>> members =
        IntStream.range(0, siteOfVariable.length)
            .boxed()
            .collect(Collectors.groupingBy(i -> siteOfVariable[i]));
    changes = new Circuit.Change[sites.length];
    members.forEach(
        (site, variables) -> {
          checkCancelled.run();
          changes[site] = circuit.change(variables);
        });
  }

  private static double ceiling(Term measure, boolean upper) {
    try {
      Bounds bounds = Bounds.of(measure);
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
  private static Map<Long, Long> siteKeys(Circuit circuit) {
    int[] reach = circuit.reach();
    boolean merges = Arrays.stream(reach).asLongStream().sum() > (long) FAR * circuit.size();
    List<Variable> variables = circuit.variables();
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
  private int[] locate(Circuit of, Map<Long, Long> siteKeys) {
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
  double ceiling() {
    return ceiling;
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
  Scorer scorer(Versions versions, Runnable checkCancelled) {
    return new Incremental(versions, checkCancelled);
  }

  private final class Incremental implements Scorer {
    private final Versions versions;
    private final Sampling generators;
    private final KeptEvaluation evaluation;
    private final Evaluation rowEvaluation;

    Incremental(Versions versions, Runnable checkCancelled) {
      this.versions = versions;
      generators = Sampling.from(versions);
      evaluation = new KeptEvaluation(circuit, sampling(siteOfVariable), checkCancelled);
      rowEvaluation = new Evaluation(others, sampling(siteOfOther), checkCancelled);
    }

    private Sampling sampling(int[] siteOf) {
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
    public void attempt(int site, Positions changed, double[] scores) {
      versions.read(changed);
      write(evaluation.attempt(changes[site], changed)[0], changed.size(), scores);
    }

    private void write(Vector measure, int count, double[] scores) {
      if (measure.hasNulls() || measure.isConstant()) {
        for (int i = 0; i < count; i++) {
          scores[i] = Domain.score(measure, i, sign);
        }
        return;
      }
      double[] values = measure.doubles();
      for (int i = 0; i < count; i++) {
        scores[i] = Domain.score(values[i], sign);
      }
    }

    @Override
    public void settle(int site, Positions accepted, Positions rejected) {
      evaluation.settle(changes[site], accepted, rejected);
    }

    @Override
    public void clone(int[] parents) {
      evaluation.clone(parents);
    }

    @Override
    public List<List<@Nullable Object>> rows(Positions chosen, double[] scores) {
      versions.read(chosen);
      Vector[] values = rowEvaluation.evaluate(Worlds.range(0, chosen.size()));
      List<List<@Nullable Object>> rows = new ArrayList<>();
      for (int i = 0; i < chosen.size(); i++) {
        @Nullable Object[] row = new Object[values.length];
        for (int column = 0; column < row.length; column++) {
          row[column] =
              isMeasure[column]
                  ? boxed(sign * scores[chosen.get(i)] + 0.0, outputs.get(column).type())
                  : Boxes.get(values[column], i);
        }
        rows.add(Arrays.<@Nullable Object>asList(row));
      }
      return rows;
    }

    private static Object boxed(double value, Type type) {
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
