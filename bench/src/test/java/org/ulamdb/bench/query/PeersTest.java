package org.ulamdb.bench.query;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The benchmark's sums, at a small size. DuckDB's draws are not seeded. There are about 60 tests at
 * one in a million each, so a false alarm comes about once in 15,000 runs.
 */
class PeersTest {
  private static final int ROWS = 200;
  private static final int WORLDS = 400;
  private static final NumPy NUMPY = new NumPy("python3");

  /** NumPy takes part where it is installed. */
  @ParameterizedTest
  @EnumSource
  void allSystemsRunTheSameModel(SumModel model) throws IOException, SQLException {
    try (Client client = SumComparisons.open(model, ROWS);
        DuckDb duckDb = DuckDb.of(model, ROWS)) {
      Moments ulam = model.simulation().bundled(client, WORLDS, 1).answer();
      List<Moments> peers = new ArrayList<>();
      peers.add(duckDb.crossJoin(model, WORLDS, 1).answer());
      NUMPY
          .run(model.toString(), duckDb, model.input(), WORLDS, 1, 1)
          .ifPresent(tuned -> peers.add(tuned.outcome().answer()));
      if (model.isFamily()) {
        peers.add(SumComparisons.kernel(model, ROWS).run(WORLDS));
      }
      if (model == SumModel.GROUPED) {
        peers.add(model.simulation().naive(client, 0).answer());
      }
      assertThat(peers).allMatch(ulam::agreesWith, "agrees with " + ulam);
    }
  }

  @Test
  void noticesAWrongMeanOrSpread() {
    Moments ulam = new Moments(100, 10, 10_000);
    assertThat(ulam.agreesWith(new Moments(100.5, 10.3, 2000))).isTrue();
    assertThat(ulam.agreesWith(new Moments(101.3, 10, 2000))).isFalse();
    assertThat(ulam.agreesWith(new Moments(100, 11, 2000))).isFalse();
    assertThat(ulam.agreesWith(new Moments(Double.NaN, 10, 20))).isFalse();
  }

  @Test
  void marksAMissedTarget() {
    Scorecard card = new Scorecard();
    assertThat(card.atLeast("speed", 4.5, 4)).isEqualTo("4.50 (≥ 4)");
    assertThat(card.atMost("cost", 1.31, 1.3)).isEqualTo("1.31 (≤ 1.3) **missed**");
  }

  @Test
  void findsTheLaunchersFlags() throws IOException {
    assertThat(JdbcProbe.launcherFlags()).contains("-XX:+UseParallelGC");
  }

  @Test
  void goesOnWithoutPython() {
    assertThat(new NumPy("no-such-python").version()).isEmpty();
  }
}
