package org.ulamdb.function.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.dfp.Dfp;
import org.apache.commons.math3.dfp.DfpField;
import org.apache.commons.math3.dfp.DfpMath;
import org.junit.jupiter.api.Test;

/** Logarithms, exponentials and powers against arithmetic of 40 digits. */
final class ReproduciblePowersTest {
  private static final double MOST_ULPS = 0.55;
  private static final int SAMPLES = Integer.getInteger("powerSamples", 500);
  private static final DfpField FIELD = new DfpField(40);

  private final ReproduciblePowers powers = new ReproduciblePowers();
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void resultsAreNearlyAlwaysTheNearestDouble() {
    for (int i = 0; i < SAMPLES; i++) {
      double logarithm = Math.scalb(random.nextDouble(-690, 690), -random.nextInt(24));
      double base = StrictMath.exp(logarithm);
      double exponent = random.nextDouble(-690, 690) / logarithm;
      Dfp log = DfpMath.log(exact(base));
      check(ReproduciblePowers.exp(logarithm), DfpMath.exp(exact(logarithm)));
      check(powers.ln(base), log);
      check(powers.power(base, exponent), DfpMath.exp(log.multiply(exact(exponent))));
    }
  }

  @Test
  void whatADoubleCanHoldIsExact() {
    assertThat(powers.ln(Math.E)).isEqualTo(1);
    assertThat(powers.ln(1)).isZero();
    assertThat(ReproduciblePowers.exp(0)).isEqualTo(1);
    for (int base = -100; base <= 100; base++) {
      assertThat(powers.power(base * base, 1.5)).isEqualTo(Math.abs(base * base * base));
      double expected = 1;
      for (int exponent = 0; exponent < 60 && Math.abs(expected) < 0x1p53; exponent++) {
        assertThat(powers.power(base, exponent)).isEqualTo(expected);
        expected *= base;
      }
    }
  }

  @Test
  void compiledCodeGivesTheBitsOfTheFirstRun() {
    double[] values = random.doubles(200, 0, 30).toArray();
    double[] first = evaluate(values);
    for (int run = 0; run < 3_000; run++) {
      assertThat(Arrays.equals(evaluate(values), first)).isTrue();
    }
  }

  @Test
  void blocksGiveTheBitsOfSingleValues() {
    BlockPowers block = new BlockPowers();
    double[] odd = {
      0,
      -0.0,
      -1,
      1,
      2,
      354,
      360,
      -705,
      710,
      1e300,
      Double.MIN_VALUE,
      Double.POSITIVE_INFINITY,
      Double.NaN
    };
    double[] out = new double[100];
    for (int run = 0; run < 2_000; run++) {
      double[] x = random.doubles(out.length, -20, 20).toArray();
      double[] bases = Arrays.stream(x).map(Math::exp).toArray();
      x[7] = odd[run % odd.length];
      bases[8] = run % 2 == 0 ? x[7] : 1;
      block.exp(x, out, out.length);
      assertThat(out).isEqualTo(Arrays.stream(x).map(ReproduciblePowers::exp).toArray());
      block.ln(bases, out, out.length);
      assertThat(out).isEqualTo(Arrays.stream(bases).map(powers::ln).toArray());
      assertThat(block.power(bases, x, out, out.length))
          .isEqualTo(ReproduciblePowers.isPositiveNormal(bases[8]));
      if (ReproduciblePowers.isPositiveNormal(bases[8])) {
        assertThat(out)
            .isEqualTo(
                IntStream.range(0, out.length)
                    .mapToDouble(i -> powers.power(bases[i], x[i]))
                    .toArray());
      }
    }
  }

  private double[] evaluate(double[] values) {
    return Arrays.stream(values)
        .flatMap(
            x ->
                Arrays.stream(
                    new double[] {ReproduciblePowers.exp(x), powers.ln(x), powers.power(x, x)}))
        .toArray();
  }

  private static void check(double actual, Dfp expected) {
    double ulps = exact(actual).subtract(expected).divide(exact(Math.ulp(actual))).abs().toDouble();
    assertThat(ulps).as("units in the last place at %s", expected).isLessThan(MOST_ULPS);
  }

  private static Dfp exact(double value) {
    return FIELD.newDfp(new BigDecimal(value, new MathContext(36)).toString());
  }
}
