package org.ulamdb.bench.query;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.ulamdb.bench.query.NormalSum.Outcome;

class NormalSumTest {
  private final NormalSum model = new NormalSum(100, 1);

  /** DuckDB's draws are not seeded. Four checks of five errors: a false alarm once in 400,000. */
  @Test
  void ulamAndDuckDbRunTheSameModel() throws SQLException {
    assertThat(model.errors(model.ulam(2, 5000))).isLessThan(NormalSum.TOLERATED_ERRORS);
    assertThat(model.errors(model.duckDb(2, 5000))).isLessThan(NormalSum.TOLERATED_ERRORS);
  }

  @Test
  void noticesAWrongMeanOrSpread() {
    // The exact mean is 5,950 and the exact variance 1,262.5.
    double sd = Math.sqrt(1262.5);
    assertThat(errors(5950, sd)).isLessThan(1e-9);
    assertThat(errors(5955, sd)).isGreaterThan(NormalSum.TOLERATED_ERRORS);
    assertThat(errors(5950, 1.1 * sd)).isGreaterThan(NormalSum.TOLERATED_ERRORS);
  }

  @Test
  void goesOnWithoutPython() throws InterruptedException {
    assertThat(model.numPy("no-such-python", 10)).isEmpty();
  }

  private double errors(double mean, double sd) {
    return model.errors(new Outcome("system", 1, 5000, 1, mean, sd));
  }
}
