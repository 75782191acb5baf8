package org.ulamdb.rare;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Resources;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.testing.Answer;
import org.ulamdb.testing.TestDatabase;

/**
 * A query with a rare event and its exact answer.
 *
 * @param figure the column of an estimate that is judged, or the function across worlds
 * @param setup statements, of which the last gives the exact answer
 */
record RareProblem(String name, String figure, String setup, String query) {
  private static final double CRITICAL = 1.96;

  /** An estimate with its 95% interval. */
  record Estimate(double value, double low, double high) {
    static Estimate around(double value, double error) {
      return new Estimate(value, value - CRITICAL * error, value + CRITICAL * error);
    }

    boolean holds(double exact) {
      // A grid or an exact method leaves a rounding error.
      return low <= exact * (1 + 1e-5) && high >= exact * (1 - 1e-5);
    }

    /** Whether it is off by a factor of two, and by twice what its interval allows. */
    boolean denies(double exact) {
      return exact > value
          ? exact > 2 * value && exact > value + 2 * (high - value)
          : exact < value / 2 && exact < value - 2 * (value - low);
    }
  }

  /** The exact answer, and an estimate for each seed from 1. */
  record Trial(double exact, List<Estimate> estimates) {
    long covered() {
      return estimates.stream().filter(estimate -> estimate.holds(exact)).count();
    }

    List<Estimate> confidentlyWrong() {
      return estimates.stream().filter(estimate -> estimate.denies(exact)).toList();
    }
  }

  static List<RareProblem> published() throws IOException {
    String[] parts =
        Resources.toString(Resources.getResource(RareProblem.class, "problems.sql"), UTF_8)
            .split("-- problem: ", -1);
    List<RareProblem> problems = new ArrayList<>();
    for (int i = 1; i < parts.length; i++) {
      String[] lines = parts[i].split("\n", 2);
      String[] title = lines[0].split(", ", 2);
      int last = lines[1].lastIndexOf(';', lines[1].lastIndexOf(';') - 1) + 1;
      problems.add(
          new RareProblem(
              title[1],
              title[0],
              parts[0] + lines[1].substring(0, last),
              lines[1].substring(last)));
    }
    return problems;
  }

  Trial run(int seeds) {
    try (TestDatabase database = new TestDatabase()) {
      double exact = ((Number) database.value(setup)).doubleValue();
      return new Trial(
          exact,
          IntStream.rangeClosed(1, seeds)
              .mapToObj(seed -> read(database.run("SET seed = " + seed + ";" + query)))
              .toList());
    }
  }

  private Estimate read(Answer answer) {
    List<String> names = answer.fields().stream().map(ColumnSchema::name).toList();
    ToDoubleFunction<String> cell =
        name -> ((Number) answer.rows().get(0).get(names.indexOf(name))).doubleValue();
    return switch (figure) {
      case "tail_probability" ->
          Estimate.around(cell.applyAsDouble(figure), cell.applyAsDouble(figure + "_stderr"));
      case "conf", "expectation" ->
          Estimate.around(cell.applyAsDouble("value"), cell.applyAsDouble("error"));
      case "shortfall" ->
          new Estimate(
              cell.applyAsDouble(figure),
              cell.applyAsDouble("shortfall_low"),
              cell.applyAsDouble("shortfall_high"));
      default ->
          new Estimate(
              cell.applyAsDouble(figure),
              cell.applyAsDouble("ci_low"),
              cell.applyAsDouble("ci_high"));
    };
  }

  @Override
  public String toString() {
    return name;
  }
}
