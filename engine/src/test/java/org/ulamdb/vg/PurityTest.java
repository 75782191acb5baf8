package org.ulamdb.vg;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.Tape;
import org.ulamdb.vg.library.VgLibrary;

/** The contract of {@link VgGenerator}, for every built-in function. */
class PurityTest {
  private static final int COUNT = 203;
  private static final Worlds ALL = Worlds.range(1000, COUNT);

  static Stream<String> names() {
    return PinnedDraws.all().keySet().stream();
  }

  @Test
  void everyFunctionHasAnExample() {
    assertThat(PinnedDraws.all().values().stream().map(TestCall::function))
        .containsAll(VgLibrary.standard().all());
  }

  @ParameterizedTest
  @MethodSource("names")
  void aWorldDoesNotDependOnTheOthers(String name) {
    checkSubsets(PinnedDraws.all().get(name));
  }

  static void checkSubsets(TestCall call) {
    var whole = call.rows(ALL);
    VgGenerator reused = call.bind().generator().create(RandomNumberSource.KEYED_HASH);
    for (int stride : new int[] {500, 70, 13, 2, 1}) {
      for (int first = 0; first < COUNT; first += 41) {
        int[] positions = IntStream.iterate(first, i -> i < COUNT, i -> i + stride).toArray();
        Worlds some = new Worlds();
        some.gather(ALL, positions, positions.length);
        assertThat(whole).containsAllEntriesOf(call.rows(reused, some));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void aWorldDependsOnlyOnItsOwnArguments(String name) {
    checkArguments(PinnedDraws.all().get(name));
  }

  static Stream<String> takingKeys() {
    return PinnedDraws.all().entrySet().stream()
        .filter(
            call ->
                call.getValue()
                    .bind()
                    .generator()
                    .create(RandomNumberSource.KEYED_HASH)
                    .takesKeyPerWorld())
        .map(Map.Entry::getKey);
  }

  @ParameterizedTest
  @MethodSource("takingKeys")
  void eachWorldMayHaveItsOwnKey(String name) {
    TestCall call = PinnedDraws.all().get(name);
    VgGenerator generator = call.bind().generator().create(RandomNumberSource.KEYED_HASH);
    long[] keys = new long[COUNT];
    Arrays.setAll(keys, i -> TestCall.KEY + i % 2);
    var mixed =
        call.rows(
            (key, worlds, scalars, tables, receiver) ->
                generator.generate(keys, worlds, scalars, tables, receiver),
            ALL);
    for (int parity = 0; parity < 2; parity++) {
      long own = keys[parity];
      var alike =
          call.rows(
              (key, worlds, scalars, tables, receiver) ->
                  generator.generate(own, worlds, scalars, tables, receiver),
              ALL);
      for (int i = parity; i < COUNT; i += 2) {
        assertThat(mixed.get(ALL.get(i))).isEqualTo(alike.get(ALL.get(i)));
      }
    }
  }

  /** A stream that ignored the source would escape a tail sampler's moves, and bias its answer. */
  @ParameterizedTest
  @MethodSource("names")
  void allRandomnessComesFromTheSource(String name) {
    TestCall call = PinnedDraws.all().get(name);
    VgGenerator generator = call.bind().generator().create(new SameInAllWorlds());
    assertThat(call.rows(generator, ALL).values().stream().distinct()).hasSize(1);
  }

  private static final class SameInAllWorlds extends Tape {
    private final RandomStream stream = new RandomStream();

    @Override
    protected long bits(long key, int position, int world) {
      return stream.open(key, position).nextBits();
    }

    @Override
    protected double normal(long key, int position, int world) {
      return stream.open(~key, position).nextNormal();
    }

    @Override
    protected void bits(long key, int position, int[] worlds, int count, long[] result) {
      Arrays.fill(result, 0, count, bits(key, position, 0));
    }

    @Override
    protected void normals(long key, int position, int[] worlds, int count, double[] result) {
      Arrays.fill(result, 0, count, normal(key, position, 0));
    }
  }

  /** Worlds take turns with an argument's value, another one and, in a second round, NULL. */
  static void checkArguments(TestCall call) {
    VgGenerator reused = call.bind().generator().create(RandomNumberSource.KEYED_HASH);
    for (int argument = 0; argument < call.values().length; argument++) {
      if (!call.values()[argument].type().isNumeric()) {
        continue;
      }
      double value = call.values()[argument].getDouble(0);
      Double[] choices = {value, value % 1 == 0 ? value + 1 : value / 2, null};
      List<Map<Integer, List<TestCall.Row>>> expected = new ArrayList<>();
      for (Double choice : choices) {
        expected.add(
            call.with(argument, ColumnVector.constant(DataType.DOUBLE, choice)).rows(reused, ALL));
      }
      assertThat(expected.get(2).get(1000))
          .allSatisfy(row -> assertThat(row.values()).last().isNull());
      for (int period = 2; period <= 3; period++) {
        ColumnVector varying = new ColumnVector(DataType.DOUBLE).reset(COUNT);
        Arrays.fill(varying.doubles(), Double.NaN);
        Map<Integer, List<TestCall.Row>> mixed = new TreeMap<>();
        for (int i = 0; i < COUNT; i++) {
          BoxedValues.set(varying, i, choices[i % period]);
          mixed.put(ALL.get(i), expected.get(i % period).get(ALL.get(i)));
        }
        assertThat(call.with(argument, varying).rows(reused, ALL)).isEqualTo(mixed);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"DiscreteChoice", "Dirichlet", "Multinomial", "MDNormal", "Copula", "Resample"})
  void theOrderOfATableDoesNotMatter(String name) {
    checkRowOrder(PinnedDraws.all().get(name));
  }

  static void checkRowOrder(TestCall call) {
    List<ParameterTable> reversed = call.tables().stream().map(PurityTest::reverse).toList();
    assertThat(new TestCall(call.function(), call.scalars(), call.values(), reversed).rows(ALL))
        .isEqualTo(call.rows(ALL));
  }

  private static ParameterTable reverse(ParameterTable table) {
    int rows = table.rows();
    int[] order = IntStream.range(0, rows).map(row -> rows - 1 - row).toArray();
    List<ColumnVector> columns = new ArrayList<>();
    for (int i = 0; i < table.width(); i++) {
      columns.add(new ColumnVector(table.column(i).type()));
      columns.get(i).gather(table.column(i), order, rows);
    }
    return new ParameterTable(columns, rows);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Bernoulli(0.3)      | Bernoulli(0.31)
          Poisson(2.5)        | Poisson(2.6)
          Poisson(100)        | Poisson(101)
          Binomial(20, 0.49)  | Binomial(20, 0.51)
          Binomial(900, 0.49) | Binomial(900, 0.51)
          Geometric(0.2)      | Geometric(0.19)
          """)
  void raisingTheMeanLowersNoWorld(String before, String after) {
    double[] first = TestCall.of(before).draw(5000);
    double[] second = TestCall.of(after).draw(5000);
    assertThat(IntStream.range(0, first.length).filter(i -> second[i] < first[i])).isEmpty();
  }

  /** Users' stored results depend on these draws. A change here breaks that promise. */
  @Test
  void drawsNeverChangeOnceCompiled() throws IOException {
    for (TestCall call : PinnedDraws.all().values()) {
      VgGenerator generator = call.bind().generator().create(RandomNumberSource.KEYED_HASH);
      Worlds worlds = Worlds.range(0, 300);
      for (int row = 0; row < 100; row++) {
        generator.generate(row, worlds, call.values(), call.tables(), (identity, bundle) -> {});
      }
    }
    assertThat(PinnedDraws.fingerprints()).isEqualTo(pinned());
  }

  @Test
  void theInterpreterGivesTheSameDraws() throws Exception {
    Process cold =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xint",
                "-cp",
                System.getProperty("java.class.path"),
                PinnedDraws.class.getName())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    assertThat(lines(cold.getInputStream())).isEqualTo(pinned());
    assertThat(cold.waitFor()).isZero();
  }

  private static List<String> pinned() throws IOException {
    return lines(PurityTest.class.getResourceAsStream("pinned-draws.txt"));
  }

  private static List<String> lines(InputStream input) throws IOException {
    try (input) {
      return new String(input.readAllBytes(), UTF_8).lines().toList();
    }
  }
}
