package org.ulamdb.vg;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.family.DistributionFamily;
import org.ulamdb.vg.family.Families;
import org.ulamdb.vg.family.Parameterization;
import org.ulamdb.vg.library.VgLibrary;

/**
 * What a family states for the exact methods must be true, and must be all that is true. {@link
 * PurityTest} demands its pinned draws, and {@link FamilyAccuracyTest} its reference.
 */
class FamilyPropertiesTest {
  private static final double[] VALUES = {-3, -0.5, 0.125, 0.375, 0.75, 2, 3.25, 5, 11};

  /** A call with valid arguments for the required parameters of a form. */
  private record Trial(double[] arguments, Distribution law, ValueProperties stated) {
    boolean isIn(ValueSupport support) {
      return switch (support) {
        case ANY -> true;
        case NOT_NEGATIVE -> law.minimum() >= 0;
        case UNIT_INTERVAL -> law.minimum() >= 0 && law.maximum() <= 1;
        case AMONG_ARGUMENTS ->
            law.minimum() >= Arrays.stream(arguments).min().orElseThrow()
                && law.maximum() <= Arrays.stream(arguments).max().orElseThrow();
      };
    }

    boolean hasMeanAt(int argument) {
      return law.tailIndex() > 1 && Math.abs(law.mean() / arguments[argument] - 1) < 1e-9;
    }
  }

  static Stream<String> families() {
    return Families.all().stream().map(DistributionFamily::name);
  }

  private static DistributionFamily family(String name) {
    return (DistributionFamily) VgLibrary.standard().find(name).orElseThrow();
  }

  /** Half of them leave out the optional parameters. */
  private static List<Trial> trials(DistributionFamily family, Parameterization form) {
    SplittableRandom random = new SplittableRandom(1);
    List<Trial> trials = new ArrayList<>();
    for (int i = 0; i < 400; i++) {
      boolean all = i % 2 == 0;
      TestCall call =
          TestCall.of(
              form.parameters().stream()
                  .filter(parameter -> all || parameter.isRequired())
                  .map(each -> each.name() + " => " + pick(each.range(), random))
                  .collect(Collectors.joining(", ", family.name() + "(", ")")));
      double[] arguments =
          Stream.of(call.values()).mapToDouble(each -> each.getDouble(0)).toArray();
      try {
        trials.add(new Trial(arguments, call.distribution(), call.bind().properties()));
      } catch (InvalidParameterException outOfOrder) {
        // Other trials have the same values in order.
      }
    }
    assertThat(trials).hasSizeGreaterThan(20);
    return trials;
  }

  private static double pick(ParameterRange range, SplittableRandom random) {
    double[] allowed = Arrays.stream(VALUES).filter(range::holds).toArray();
    return allowed[random.nextInt(allowed.length)];
  }

  @ParameterizedTest
  @MethodSource("families")
  void theSupportIsTheNarrowestThatHolds(String name) {
    DistributionFamily family = family(name);
    List<Trial> trials =
        family.forms().stream().flatMap(form -> trials(family, form).stream()).toList();
    assertThat(trials).allMatch(trial -> trial.isIn(trial.stated().support()));
    ValueSupport narrowest =
        Stream.of(
                ValueSupport.UNIT_INTERVAL,
                ValueSupport.AMONG_ARGUMENTS,
                ValueSupport.NOT_NEGATIVE,
                ValueSupport.ANY)
            .filter(
                support ->
                    trials.stream()
                        .filter(trial -> trial.stated().support() == family.support())
                        .allMatch(trial -> trial.isIn(support)))
            .findFirst()
            .orElseThrow();
    assertThat(family.support()).isEqualTo(narrowest);
  }

  @ParameterizedTest
  @MethodSource("families")
  void aParameterIsMarkedAsTheMeanExactlyIfItIs(String name) {
    DistributionFamily family = family(name);
    for (Parameterization form : family.forms()) {
      List<Trial> trials = trials(family, form);
      int mean =
          IntStream.range(
                  0, (int) form.parameters().stream().filter(NumericParameter::isRequired).count())
              .filter(argument -> trials.stream().allMatch(trial -> trial.hasMeanAt(argument)))
              .findFirst()
              .orElse(-1);
      assertThat(trials).allMatch(trial -> trial.stated().meanArgument() == mean);
    }
  }

  @Test
  void everyFunctionHasARowInTheManual() throws IOException {
    StringBuilder manual = new StringBuilder();
    try (Stream<Path> files = Files.walk(Path.of("docs"))) {
      for (Path page : files.filter(file -> file.endsWith("distributions.md")).toList()) {
        manual.append(Files.readString(page));
      }
    }
    for (VgFunction function : VgLibrary.standard().all()) {
      assertThat(manual).contains("\n| `" + function.name() + "(");
    }
  }
}
