package org.ulamdb.method.expectation;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ulamdb.spi.KnownDistribution;
import org.ulamdb.spi.RandomSource;
import org.ulamdb.spi.ValueType;
import org.ulamdb.spi.VgArguments;
import org.ulamdb.spi.VgPlugin;
import org.ulamdb.spi.VgSignature;
import org.ulamdb.testing.TestDatabase;

/** A plug-in's formulas make its expectations exact, whichever of them it states. */
public class PluginFormulasTest {
  /** An exponential of mean 2, which states the formulas that its argument names. */
  public static final class Waiting implements VgPlugin {
    @Override
    public VgSignature signature() {
      return VgSignature.builder()
          .parameter("stated", ValueType.VARCHAR)
          .output("value", ValueType.DOUBLE)
          .oneRow();
    }

    @Override
    public Sampler prepare(VgArguments arguments) {
      return new Formulas(arguments.getString("stated"));
    }
  }

  private record Formulas(String stated) implements KnownDistribution {
    private double ifStated(String name, double value) {
      return stated.contains(name) ? value : Double.NaN;
    }

    @Override
    public void sample(RandomSource random, VgPlugin.Output output) {
      output.add(-2 * Math.log(random.uniform()));
    }

    @Override
    public double minimum() {
      return 0;
    }

    @Override
    public double pdf(double x) {
      return ifStated("pdf", Math.exp(-x / 2) / 2);
    }

    @Override
    public double cdf(double x) {
      return stated.equals("wrong") ? 2 : ifStated("cdf", -Math.expm1(-x / 2));
    }

    @Override
    public double survival(double x) {
      return ifStated("survival", Math.exp(-x / 2));
    }

    @Override
    public double quantile(double probability) {
      return ifStated("quantile", -2 * Math.log1p(-probability));
    }

    @Override
    public double moment(int order) {
      return ifStated("moment", Math.pow(2, order) * CombinatoricsUtils.factorialDouble(order));
    }
  }

  private final TestDatabase database = new TestDatabase();

  @AfterEach
  void close() {
    database.close();
  }

  private void define(String stated, String integration) {
    database.run(
        "CREATE VGFUNCTION Waiting AS '%s'; CREATE TABLE t AS SELECT Waiting('%s') AS x; SET integration = '%s'"
            .formatted(Waiting.class.getName(), stated, integration));
  }

  private double number(String query) {
    return (Double) requireNonNull(database.value(query));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"cdf", "quantile", "cdf pdf", "cdf survival", "pdf cdf quantile survival moment"})
  void boundsAndTruncatedMomentsAreExact(String stated) {
    define(stated, "exact");
    assertThat(number("SELECT conf() FROM t WHERE 2 * x BETWEEN 4 AND 12"))
        .isCloseTo(Math.exp(-1) - Math.exp(-3), within(1e-12));
    assertThat(number("SELECT expectation(x) FROM t WHERE x < 2"))
        .isCloseTo(2 - 2 / Math.expm1(1), within(1e-8));
    assertThat(number("SELECT expectation(x) FROM t")).isCloseTo(2, within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cdf pdf", "cdf survival", "cdf quantile pdf"})
  void farTailsKeepTheirDigits(String stated) {
    define(stated, "exact");
    assertThat(number("SELECT conf() FROM t WHERE x > 120"))
        .isCloseTo(Math.exp(-60), withinPercentage(1e-6));
    assertThat(number("SELECT expectation(x) FROM t WHERE x > 120")).isCloseTo(122, within(1e-6));
  }

  @Test
  void aFarTailWithoutItsFormulaIsNotCalledImpossible() {
    define("cdf quantile", "exact");
    assertThat(database.error("SELECT conf() FROM t WHERE x > 120"))
        .hasMessageContaining("states no survival function");
  }

  @Test
  void momentsAloneGiveExpectations() {
    define("moment", "exact");
    assertThat(number("SELECT expected_sum(3 * x * x + Poisson(1)) FROM t")).isEqualTo(25);
    assertThat(database.error("SELECT conf() FROM t WHERE x > 1"))
        .hasMessageContaining("Waiting(moment)");
  }

  /** A bound of 5 standard errors fails once in a million seeds. */
  @Test
  void aBlackBoxIsSampled() {
    define("nothing", "auto");
    assertThat(number("SELECT abs(conf() - exp(-3)) / standard_error(conf()) FROM t WHERE x > 6"))
        .isLessThan(5);
  }

  @Test
  void anImpossibleProbabilityIsAnError() {
    define("wrong", "auto");
    assertThat(database.error("SELECT conf() FROM t WHERE x > 1"))
        .hasMessageContaining("Waiting")
        .hasMessageContaining("probability 2.0");
  }
}
