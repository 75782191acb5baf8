package org.ulamdb.vg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ulamdb.spi.ValueType.BIGINT;
import static org.ulamdb.spi.ValueType.DOUBLE;
import static org.ulamdb.spi.ValueType.VARCHAR;
import static org.ulamdb.vg.TestCall.table;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.spi.UlamException;
import org.ulamdb.spi.VgArguments;
import org.ulamdb.spi.VgPlugin;
import org.ulamdb.spi.VgSignature;
import org.ulamdb.vg.library.VgLibrary;
import org.ulamdb.vg.plugin.PluginLoader;

/** Public, because plug-in classes must be. */
public class PluginsTest {
  /** Keeps each row of a table with some probability, and gives it a kind and a size. */
  public static final class Thin implements VgPlugin {
    @Override
    public VgSignature signature() {
      return VgSignature.builder()
          .table(VgSignature.column("name", VARCHAR), VgSignature.column("mean", DOUBLE))
          .parameter("keep", DOUBLE)
          .id("name", VARCHAR)
          .constant("kind", BIGINT)
          .output("size", DOUBLE)
          .manyRows();
    }

    @Override
    public Sampler prepare(VgArguments arguments) {
      double keep = arguments.getDouble("keep");
      return (random, output) -> {
        for (VgArguments.Row row : arguments.table(0)) {
          if (random.bernoulli(keep)) {
            output.add(
                row.getString("name"), random.below(2), random.normal(row.getDouble("mean"), 1));
          }
        }
      };
    }
  }

  /** Gives one value, from the sampler or with the fault that its argument selects. */
  public static final class Probe implements VgPlugin {
    @Override
    public VgSignature signature() {
      return VgSignature.builder().parameter("choice", DOUBLE).output("value", DOUBLE).oneRow();
    }

    @Override
    public Sampler prepare(VgArguments arguments) {
      int choice = (int) arguments.getDouble("choice");
      if (choice < 0) {
        throw new IllegalArgumentException("choice must not be negative");
      }
      return (random, output) -> {
        switch (choice) {
          case 0 -> output.add(random.uniform());
          case 1 -> output.add(random.logNormal(0, 1));
          case 2 -> output.add(random.exponential(4));
          case 3 -> output.add(random.gamma(3, 2));
          case 4 -> output.add(random.beta(1, 3));
          case 5 -> output.add(random.poisson(7));
          case 6 -> output.add(random.binomial(10, 0.3));
          case 7 -> output.add(random.bits() & 1);
          case 10 -> throw new IllegalStateException("Oops");
          case 11 -> throw new StackOverflowError();
          case 12 -> throw new NoClassDefFoundError("gone/Helper");
          case 13 -> output.add("text");
          case 14 -> output.add(Double.NaN);
          case 15 -> output.add(1, 2);
          case 16 -> output.add(random.normal(0, -1));
          case 17 -> output.add(arguments.getDouble("other"));
          default -> {}
        }
      };
    }
  }

  /** Declares a name twice. */
  public static final class Misdeclared implements VgPlugin {
    @Override
    public VgSignature signature() {
      return VgSignature.builder().output("x", DOUBLE).output("X", DOUBLE).oneRow();
    }

    @Override
    public Sampler prepare(VgArguments arguments) {
      return (random, output) -> output.add(1, 2);
    }
  }

  private static VgFunction load(Class<?> type) {
    return PluginLoader.load(type.getSimpleName(), type.getName(), null);
  }

  private static TestCall thin(Object... rows) {
    return TestCall.of(load(Thin.class), "Thin(keep => 0.75)", table(2, rows));
  }

  @Test
  void pluginsKeepTheGeneratorsContract() {
    TestCall thin = thin("a", 10.0, "b", 20.0, "c", 30.0);
    PurityTest.checkSubsets(thin);
    PurityTest.checkArguments(thin);
    PurityTest.checkRowOrder(thin);
    PurityTest.checkArguments(TestCall.of(load(Probe.class), "Probe(2)"));
  }

  @Test
  void eachCombinationOfConstantsIsOneBundle() {
    TestCall call = thin("a", 10.0, "b", 10.0);
    assertThat(call.function().usage()).isEqualTo("Thin((SELECT name, mean ...), keep)");
    assertThat(call.bind().outputs())
        .extracting(VgCall.Output::random)
        .containsExactly(false, false, true);
    assertThat(call.columns(10_000))
        .hasSize(4)
        .allSatisfy(sizes -> MomentAssertions.assertMean(sizes, 10));
  }

  @Test
  void manyRowsArePassedOnInBatchesAndNoneIsLost() {
    TestCall call = thin("a", 10.0, "b", 10.0).with(0, ColumnVector.constant(DataType.DOUBLE, 1));
    List<double[]> bundles = call.columns(150_000);
    assertThat(bundles.size()).isGreaterThan(4);
    assertThat(bundles.stream().mapToInt(sizes -> sizes.length).sum()).isEqualTo(300_000);
  }

  @ParameterizedTest
  @CsvSource({"0, 0.5", "1, 1.6487213", "2, 0.25", "3, 6", "4, 0.25", "5, 7", "6, 3", "7, 0.5"})
  void theSamplersHaveTheirMeans(int choice, double mean) {
    MomentAssertions.assertMean(
        TestCall.of(load(Probe.class), "Probe(" + choice + ")").draw(20_000), mean);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          -1 | Probe: choice must not be negative.
          10 | The plug-in Probe failed with IllegalStateException: Oops.
          11 | The plug-in Probe failed with StackOverflowError.
          12 | The plug-in Probe failed with NoClassDefFoundError: gone/Helper.
          13 | The plug-in Probe gave a String for value, which is DOUBLE.
          14 | The plug-in Probe gave NaN for value.
          15 | The plug-in Probe gave a row of 2 values, but declares 1.
          16 | Probe: normal's sd must be zero or more, but is -1.
          17 | The plug-in Probe failed with IllegalStateException: The signature declares no input named other.
          18 | The plug-in Probe promised one row, but gave 0.
          """)
  void aFaultFailsWithAMessage(int choice, String message) {
    assertThatThrownBy(() -> TestCall.of(load(Probe.class), "Probe(" + choice + ")").draw(3))
        .isInstanceOf(UlamException.class)
        .hasMessage(message);
  }

  @Test
  void idsMustBeDistinctAndTypesMustFit() {
    assertThatThrownBy(() -> thin("a", 1.0, "a", 2.0).columns(100))
        .hasMessage("The plug-in Thin gave two rows with the id 'a'.");
    assertThatThrownBy(() -> thin(1, 1.0).bind())
        .hasMessageStartingWith("Thin needs VARCHAR for name, but is given BIGINT.");
  }

  @Test
  void whatIsNoPluginIsRefused(@TempDir Path directory) {
    assertThatThrownBy(() -> PluginLoader.load("F", "no.Such", null))
        .hasMessageStartingWith("There is no class no.Such on the class path.");
    assertThatThrownBy(() -> PluginLoader.load("F", "no.Such", directory.resolve("none.jar")))
        .hasMessageStartingWith("There is no readable jar file at");
    assertThatThrownBy(() -> load(String.class)).hasMessageContaining("must implement");
    assertThatThrownBy(() -> load(VgPlugin.class)).hasMessageContaining("public constructor");
    assertThatThrownBy(() -> load(Misdeclared.class)).hasMessageEndingWith("x is declared twice.");
  }

  @Test
  void aClassIsLoadedFromAJar(@TempDir Path directory) throws IOException {
    Path source =
        Files.writeString(
            directory.resolve("Seven.java"),
            """
            import org.ulamdb.spi.*;
            public class Seven implements VgPlugin {
              public VgSignature signature() {
                return VgSignature.builder().output("value", ValueType.BIGINT).oneRow();
              }
              public Sampler prepare(VgArguments arguments) {
                return (random, output) -> output.add(7);
              }
            }
            """);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", source.toString()))
        .isZero();
    Path jar = directory.resolve("seven.jar");
    try (JarOutputStream archive = new JarOutputStream(Files.newOutputStream(jar))) {
      archive.putNextEntry(new JarEntry("Seven.class"));
      Files.copy(directory.resolve("Seven.class"), archive);
    }
    VgFunction lucky = PluginLoader.load("Lucky", "Seven", jar);
    assertThat(lucky.isOneValue()).isTrue();
    assertThat(TestCall.of(lucky, "Lucky()").draw(2)).containsExactly(7, 7);
  }

  @Test
  void theServiceLoaderAddsThePluginsThatWork(@TempDir Path directory) throws IOException {
    Path services = Files.createDirectories(directory.resolve("META-INF/services"));
    Files.write(
        services.resolve(VgPlugin.class.getName()),
        List.of("no.Such", Misdeclared.class.getName(), Probe.class.getName()));
    try (URLClassLoader loader = new URLClassLoader(new URL[] {directory.toUri().toURL()})) {
      VgLibrary library = new VgLibrary(ServiceLoader.load(VgPlugin.class, loader));
      assertThat(library.find("PROBE")).isPresent();
      assertThat(library.all()).hasSize(VgLibrary.standard().all().size() + 1);
    }
  }
}
