package org.ulamdb.vg;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.random.RandomStream;
import org.ulamdb.vg.VgFunction.Scalar;
import org.ulamdb.vg.family.DistributionFamily;
import org.ulamdb.vg.family.Families;
import org.ulamdb.vg.family.FamilyCall;

/** A block whose parameters differ by world gives what each world's own distribution gives. */
class VaryingParametersTest {
  private static final int WORLDS = 400;

  /** Ordinary values on both sides of each change of algorithm, and a few degenerate ones. */
  private static final double[] VALUES = {
    -7, -0.4, 0, 1e-250, 1e-9, 0.004, 0.3, 0.5, 0.8, 1, 1.5, 2, 3, 17, 31, 40, 150, 900, 1e9, 1e60
  };

  static Stream<String> forms() {
    return Families.all().stream()
        .flatMap(
            family ->
                Stream.concat(
                        family.forms().stream()
                            .map(
                                form ->
                                    form.parameters().stream()
                                        .map(NumericParameter::name)
                                        .toList()),
                        Stream.of(List.of("p10", "p80"), List.of("p10", "p80", "mode"))
                            .filter(names -> takes(family, names)))
                    .map(names -> family.name() + ":" + String.join(",", names)))
        .flatMap(form -> Stream.of(form, form + ",at_least"));
  }

  private static boolean takes(DistributionFamily family, List<String> names) {
    return family
        .usage()
        .contains(
            names.stream()
                .map(name -> name + " => ...")
                .collect(joining(", ", "(", ")"))
                .replace("p80", "p90"));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void aBlockDrawsAsEachWorldWould(String form) {
    DistributionFamily family = Families.find(form.split(":", 2)[0]).orElseThrow();
    List<Scalar> scalars =
        Stream.of(form.split(":", 2)[1].split(",", -1))
            .map(name -> new Scalar(name, DataType.DOUBLE))
            .toList();
    FamilyCall call = family.resolve(scalars);
    ColumnVector[] columns = new ColumnVector[scalars.size()];
    Arrays.setAll(columns, i -> new ColumnVector(DataType.DOUBLE).reset(WORLDS));
    NumericArguments arguments = new NumericArguments(call.binding());
    SplittableRandom random = new SplittableRandom(1);
    RandomStream stream = new RandomStream();
    double[] expected = new double[WORLDS];
    int worlds = 0;
    for (int trial = 0; trial < 2 * WORLDS && worlds < WORLDS; trial++) {
      for (int i = 0; i < columns.length; i++) {
        ParameterRange range = call.binding().parameters().get(i).range();
        double[] allowed = Arrays.stream(VALUES).filter(range::holds).toArray();
        columns[call.binding().sources()[i]].doubles()[worlds] =
            allowed[random.nextInt(allowed.length)];
      }
      try {
        arguments.load(columns, worlds);
        expected[worlds] = call.distribution(arguments).sample(stream.open(TestCall.KEY, worlds));
        worlds += !family.type().isInteger() || Math.abs(expected[worlds]) < 0x1p63 ? 1 : 0;
      } catch (InvalidParameterException | ArithmeticException refusal) {
        // The next trial takes this world.
      }
    }
    assertThat(worlds).isGreaterThan(20);
    assertThat(new TestCall(family, scalars, columns, List.of()).draw(worlds))
        .isEqualTo(Arrays.copyOf(expected, worlds));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Uniform(1, 2)                           | 0 | 3   | high must be at least low (3)
          Triangular(1, 2, 3)                     | 1 | 4   | high must be at least mode (4)
          PERT(1, 2, 3)                           | 0 | 2.5 | mode must be at least low (2.5)
          DiscreteUniform(1, 2)                   | 0 | 3   | high must be at least low (3)
          Normal(p05 => 1, p95 => 2)              | 0 | 3   | p95 must be at least p05 (3)
          Gamma(p10 => 1, p90 => 2)               | 0 | 3   | p90 must be at least p10 (3)
          LogNormal(mean => 1, sd => 2)           | 0 | 0   | mean must be more than zero
          Hypergeometric(9, 2, 3)                 | 2 | 10  | draws must be at most population (9)
          NegativeBinomial(mean => 1, variance => 2) | 0 | 3 | variance must be at least mean (3)
          Normal(0, 1, at_least => 0, at_most => 1)  | 2 | 2 | at_most must be at least at_least (2)
          """)
  void oneInvalidWorldIsRefused(String text, int argument, double invalid, String message) {
    TestCall call = TestCall.of(text);
    double[] values = new double[20];
    Arrays.fill(values, call.values()[argument].getDouble(0));
    values[13] = invalid;
    assertThatThrownBy(() -> call.with(argument, TestCall.doubles(values)).draw(values.length))
        .hasMessageContaining(message);
  }
}
