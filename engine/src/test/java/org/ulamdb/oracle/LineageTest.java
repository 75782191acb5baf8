package org.ulamdb.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.lineage.CTableRow;
import org.ulamdb.lineage.CircuitEvaluator;
import org.ulamdb.lineage.GeneratorProvider;
import org.ulamdb.lineage.IncrementalEvaluator;
import org.ulamdb.lineage.LineageCircuit;
import org.ulamdb.lineage.NoLineageException;
import org.ulamdb.lineage.RandomVariable;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.ValueBounds;
import org.ulamdb.plan.Lineages;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.testing.Answer;
import org.ulamdb.testing.TestDatabase;
import org.ulamdb.vg.VgGenerator;

/** On generated queries, a c-table must give in each world the rows that bundles give. */
class LineageTest {
  private static final int WORLDS = 7;
  private static final int QUERIES = Integer.getInteger("queries", 100);
  private static final int MAX_LENGTH = 600;
  private static final int CHANGES = 6;

  @Test
  void lineageGivesTheRowsOfBundles(@TempDir Path folder) throws IOException {
    String setup = Files.readString(GeneratedQueriesTest.TABLES);
    Path file = folder.resolve("tables.ulam");
    try (TestDatabase stored = new TestDatabase(file)) {
      stored.run(setup);
    }
    SplittableRandom random = new SplittableRandom(Long.getLong("seed", 1));
    int compared = 0;
    try (TestDatabase bundles = new TestDatabase();
        Lineages lineages = new Lineages(file, 0)) {
      bundles.run(setup);
      for (int tried = 0; tried < QUERIES; ) {
        String query = new GeneratedQuery(random.nextLong()).toString();
        if (query.length() <= MAX_LENGTH) {
          tried++;
          compared += compare(query, bundles, lineages, random) ? 1 : 0;
        }
      }
    }
    assertThat(compared)
        .as("queries that have a c-table with variables")
        .isGreaterThan(QUERIES / 15);
  }

  private static boolean compare(
      String query, TestDatabase bundles, Lineages lineages, SplittableRandom random) {
    List<CTableRow> rows;
    try {
      rows = lineages.of(query, random.nextBoolean());
    } catch (NoLineageException e) {
      return false;
    }
    List<Term> terms = new ArrayList<>();
    for (CTableRow row : rows) {
      terms.add(row.condition());
      terms.addAll(row.values());
    }
    LineageCircuit circuit = new LineageCircuit(terms);
    ColumnVector[] values =
        new CircuitEvaluator(circuit, GeneratorProvider.plain()).evaluate(Worlds.range(0, WORLDS));
    Answer expected =
        bundles.run(
            "SELECT * FROM ("
                + query
                + ") q WITH RESULTDISTRIBUTION MONTECARLO("
                + WORLDS
                + ") WORLDS");
    int width = expected.fields().size();
    for (int world = 0; world < WORLDS; world++) {
      List<@Nullable Object> cells = at(values, world);
      List<List<@Nullable Object>> found =
          Lists.partition(cells, width).stream()
              .filter(row -> Objects.equals(row.get(0), true))
              .map(row -> row.subList(1, width))
              .toList();
      Rows.requireSame(query, Rows.ofWorld(expected, world + 1), found);
      for (int i = 0; i < terms.size(); i++) {
        if (i % width == 0 || Objects.equals(cells.get(i - i % width), true)) {
          requireInBounds(terms.get(i), Term.Constant.at(values[i], world), query);
        }
      }
    }
    if (circuit.variables().isEmpty()) {
      return false;
    }
    new Updates(circuit, query).check(random);
    return true;
  }

  private static void requireInBounds(Term term, Term.Constant value, String query) {
    ValueBounds bounds = ValueBounds.of(term);
    if (value.value() == null) {
      assertThat(bounds.mayBeNull()).as("NULL from %s in %s", term, query).isTrue();
    } else if (!Double.isNaN(value.number())) {
      double rounding = 1e-12 * (1 + Math.abs(value.number()));
      assertThat(value.number())
          .as("%s in %s", term, query)
          .isBetween(bounds.least() - rounding, bounds.greatest() + rounding);
    }
  }

  private static List<@Nullable Object> at(ColumnVector[] values, int position) {
    return Stream.of(values).map(value -> BoxedValues.get(value, position)).toList();
  }

  /** Changes variables in some versions, and compares each update with a whole evaluation. */
  private static final class Updates {
    private final LineageCircuit circuit;
    private final String query;

    /** For each variable's key, the world whose draw each version has. */
    private final Map<Long, int[]> drawnIn = new HashMap<>();

    private SelectionVector versions = SelectionVector.all(WORLDS);

    Updates(LineageCircuit circuit, String query) {
      this.circuit = circuit;
      this.query = query;
      circuit
          .variables()
          .forEach(each -> drawnIn.put(each.key(), IntStream.range(0, WORLDS).toArray()));
    }

    void check(SplittableRandom random) {
      IncrementalEvaluator kept = new IncrementalEvaluator(circuit, this::generator);
      kept.start(WORLDS);
      List<RandomVariable> variables = circuit.variables();
      for (int round = 0; round < CHANGES; round++) {
        long key = variables.get(random.nextInt(variables.size())).key();
        LineageCircuit.Change change =
            circuit.change(
                IntStream.range(0, variables.size())
                    .filter(i -> variables.get(i).key() == key)
                    .boxed()
                    .toList());
        int[] before = drawnIn.get(key);
        int[] proposed = random.ints(WORLDS, 0, 1000).toArray();
        versions = select(IntStream.range(round % 2 * 2, WORLDS));
        drawnIn.put(key, proposed);
        ColumnVector[] updated = kept.attempt(change, versions);
        ColumnVector[] whole =
            new CircuitEvaluator(circuit, this::generator)
                .evaluate(Worlds.range(0, versions.size()));
        for (int i = 0; i < versions.size(); i++) {
          Rows.requireSame("An update of " + query, List.of(at(whole, i)), List.of(at(updated, i)));
        }
        SelectionVector accepted =
            select(IntStream.range(0, versions.size()).filter(i -> i % 3 != 1));
        kept.settle(
            change, accepted, select(IntStream.range(0, versions.size()).filter(i -> i % 3 == 1)));
        for (int i = 0; i < accepted.size(); i++) {
          before[versions.get(accepted.get(i))] = proposed[versions.get(accepted.get(i))];
        }
        drawnIn.put(key, before);
        int[] parents = random.ints(WORLDS, 0, WORLDS).toArray();
        kept.clone(parents);
        drawnIn.replaceAll(
            (each, worlds) -> IntStream.of(parents).map(parent -> worlds[parent]).toArray());
      }
    }

    private static SelectionVector select(IntStream positions) {
      return SelectionVector.of(positions.toArray());
    }

    /** Draws each version in its own world, and gathers the rows of all. */
    private VgGenerator generator(RandomVariable variable, int number) {
      return (key, worlds, scalars, tables, receiver) -> {
        int count = worlds.size();
        Map<Long, ColumnVector[]> rows = new LinkedHashMap<>();
        for (int i = 0; i < count; i++) {
          int position = i;
          ColumnVector[] arguments = ColumnVector.allocate(variable.call().scalars());
          for (int j = 0; j < arguments.length; j++) {
            arguments[j].setConstant(scalars[j], i);
          }
          int world = drawnIn.get(key)[versions.get(worlds.get(i))];
          variable
              .call()
              .generator()
              .create(RandomNumberSource.KEYED_HASH)
              .generate(
                  key,
                  Worlds.range(world, 1),
                  arguments,
                  tables,
                  (identity, row) -> {
                    ColumnVector[] columns =
                        rows.computeIfAbsent(
                            identity,
                            absent ->
                                variable.call().outputs().stream()
                                    .map(output -> new ColumnVector(output.type()).reset(count))
                                    .toArray(ColumnVector[]::new));
                    for (int j = 0; j < columns.length; j++) {
                      columns[j].set(position, row.column(j), 0);
                    }
                  });
        }
        rows.forEach((identity, columns) -> receiver.accept(identity, new Bundle(worlds, columns)));
      };
    }
  }
}
