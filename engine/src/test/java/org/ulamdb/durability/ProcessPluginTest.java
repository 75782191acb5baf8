package org.ulamdb.durability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.ulamdb.spi.ProcessPlugin;
import org.ulamdb.spi.RandomSource;
import org.ulamdb.spi.ValueType;
import org.ulamdb.spi.VgArguments;
import org.ulamdb.spi.VgSignature;
import org.ulamdb.testing.TestDatabase;

public class ProcessPluginTest {
  private static final String ONE_WORLD = " WITH RESULTDISTRIBUTION MONTECARLO(1) WORLDS)";

  private final TestDatabase database = new TestDatabase();

  /** A walk of steps ±1 whose state changes in place, so that a copy that shared it would show. */
  public static final class Walk implements ProcessPlugin {
    @Override
    public VgSignature signature() {
      return VgSignature.builder()
          .parameter("up", ValueType.DOUBLE)
          .output("x", ValueType.BIGINT)
          .oneRow();
    }

    @Override
    public State start(VgArguments arguments, RandomSource random) {
      return new Position(arguments.getDouble("up"), new long[1]);
    }

    private record Position(double up, long[] x) implements State {
      @Override
      public void step(int step, RandomSource random) {
        x[0] += random.bernoulli(up) ? 1 : -1;
      }

      @Override
      public State copy() {
        return new Position(up, x.clone());
      }

      @Override
      public Object get(int column) {
        return x[0];
      }
    }
  }

  @BeforeEach
  void create() {
    database.run("CREATE PROCESS walk AS '" + Walk.class.getName() + "'");
  }

  @AfterEach
  void close() {
    database.close();
  }

  @Test
  void yieldsPaths() {
    assertThat(
            database.column(
                "SELECT x FROM (WITH p AS walk(up => 1) STEPS 3 SELECT x FROM p" + ONE_WORLD))
        .containsExactly(1L, 2L, 3L);
    // The standard error is 0.029, and 4.5 of them are a false alarm in 150,000.
    Object mean =
        database.value(
            "SELECT mean FROM (WITH p AS walk(0.3) STEPS 10 SELECT x FROM p WHERE step = 10"
                + " WITH RESULTDISTRIBUTION MONTECARLO(10000) SUMMARY)");
    assertThat((Double) mean).isCloseTo(-4, within(0.131));
  }

  @Test
  void isSplitByCopyingItsState() {
    // By dynamic programming. The bound is 4.5 times the default error.
    Object probability =
        database.value(
            "SELECT probability FROM (PROBABILITY OF x >= 12 WITHIN 60 STEPS FROM walk(0.3))");
    assertThat((Double) probability / 3.739013406e-05).isCloseTo(1, within(0.225));
  }

  @Test
  void aNullArgumentGivesANullState() {
    assertThat(
            database.column(
                "SELECT x FROM (WITH p AS walk(NULL) STEPS 1 SELECT x FROM p" + ONE_WORLD))
        .containsOnlyNulls();
  }

  @Test
  void aRefusalNamesTheProcess() {
    assertThat(database.error("WITH p AS walk(2) STEPS 1 SELECT x FROM p"))
        .hasMessageContaining("walk: bernoulli's p");
  }
}
