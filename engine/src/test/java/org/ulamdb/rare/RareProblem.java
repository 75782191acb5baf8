package org.ulamdb.rare;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.Resources;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.testing.Answer;
import org.ulamdb.testing.TestDatabase;

/**
 * A query with a rare event or with evidence, and its exact answer.
 *
 * @param figure the column of an estimate that is judged, or the function across worlds
 * @param setup statements, of which the last gives the exact answer
 */
record RareProblem(String name, String figure, String setup, String query) {
  private static final double CRITICAL = 1.96;

  /** At a true coverage of 95%, a problem's count is a false alarm at most this often. */
  private static final double FALSE_ALARM = 2e-4;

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

  static List<RareProblem> read(String file) throws IOException {
    String[] parts =
        Resources.toString(Resources.getResource(RareProblem.class, file), UTF_8)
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

  /** Runs so many seeds, and checks how often the intervals hold. A study prints that too. */
  void verify(int seeds) {
    long start = System.nanoTime();
    Trial trial = run(seeds);
    if (seeds > 1) {
      System.out.printf(
          Locale.ROOT,
          "%3d of %d covered, mean %.3f and upper bound %.3f times the truth, %5.0f ms each: %s%n",
          trial.covered(),
          seeds,
          trial.estimates().stream().mapToDouble(Estimate::value).average().orElseThrow()
              / trial.exact(),
          trial.estimates().stream().mapToDouble(Estimate::high).average().orElseThrow()
              / trial.exact(),
          (double) (System.nanoTime() - start) / 1e6 / seeds,
          name);
    }
    assertThat(trial.confidentlyWrong()).as("far from %s", trial.exact()).isEmpty();
    assertThat(trial.covered())
        .isGreaterThanOrEqualTo(
            BinomialDistribution.of(seeds, 0.95).inverseCumulativeProbability(FALSE_ALARM));
  }

  /** Whether {@code -Dproblem} matches a part of its name. */
  boolean isChosen() {
    return Pattern.compile(System.getProperty("problem", "")).matcher(name).find();
  }

  @Override
  public String toString() {
    return name;
  }
}
