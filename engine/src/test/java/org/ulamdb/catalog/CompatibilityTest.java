package org.ulamdb.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ulamdb.spi.UlamException;
import org.ulamdb.spi.ValueType;
import org.ulamdb.spi.VgArguments;
import org.ulamdb.spi.VgPlugin;
import org.ulamdb.spi.VgSignature;
import org.ulamdb.store.Store;
import org.ulamdb.store.StoreConnection;
import org.ulamdb.testing.TestDatabase;

/**
 * Opens the committed database of format 1, and compares its answers with those that it gave when
 * it was made. {@code -Dremake} makes both anew, which is right only for an unreleased format.
 */
class CompatibilityTest {
  private static final Path FOLDER =
      Path.of("engine/src/test/resources/org/ulamdb/catalog/format-1");
  private static final Path DATABASE = FOLDER.resolve("database.ulam.gz");
  private static final Path ANSWERS = FOLDER.resolve("answers.txt");
  private static final String PROMPT = "> ";

  /** Enough digits to tell any two doubles apart, which every JDK prints alike. */
  private static final MathContext DIGITS = new MathContext(17);

  /** The database names this class. */
  public static final class Die implements VgPlugin {
    @Override
    public VgSignature signature() {
      return VgSignature.builder().output("value", ValueType.BIGINT).oneRow();
    }

    @Override
    public Sampler prepare(VgArguments arguments) {
      return (random, output) -> output.add(1 + random.below(6));
    }
  }

  @BeforeAll
  static void remakeOnRequest(@TempDir Path scratch) throws IOException {
    if (!Boolean.getBoolean("remake")) {
      return;
    }
    Path file = scratch.resolve("made.ulam");
    try (TestDatabase database = new TestDatabase(file)) {
      database.run(Files.readString(FOLDER.resolve("objects.sql")));
    }
    try (OutputStream packed = new GZIPOutputStream(Files.newOutputStream(DATABASE))) {
      Files.copy(file, packed);
    }
    Files.write(ANSWERS, transcript(file));
  }

  @Test
  void theStoredDatabaseGivesItsAnswers(@TempDir Path scratch) throws IOException {
    assertThat(transcript(unpack(scratch))).containsExactlyElementsOf(Files.readAllLines(ANSWERS));
  }

  @Test
  void itHoldsEveryKindOfDefinition(@TempDir Path scratch) throws IOException {
    try (Store store = Store.open(unpack(scratch));
        StoreConnection connection = store.connect()) {
      Catalog catalog = new Catalog(connection);
      assertThat(
              Arrays.stream(Definition.Namespace.values())
                  .flatMap(namespace -> catalog.all(namespace).stream())
                  .map(Definition::kind))
          .containsAll(EnumSet.complementOf(EnumSet.of(Definition.Kind.PARAMETER)));
    }
  }

  @Test
  void itMovesToTheSecondFormatWithItsFirstParameter(@TempDir Path scratch) throws IOException {
    Path file = unpack(scratch);
    try (TestDatabase database = new TestDatabase(file)) {
      database.run(
          "CREATE VIEW one AS SELECT 1; DROP VIEW one; BEGIN; CREATE PARAMETER q = 1; ROLLBACK");
    }
    assertThat(format(file)).isEqualTo(1);
    try (TestDatabase database = new TestDatabase(file)) {
      database.run("CREATE PARAMETER q = 0.1");
    }
    assertThat(format(file)).isEqualTo(2);
    try (TestDatabase database = new TestDatabase(file)) {
      assertThat(database.value("SELECT $q")).isEqualTo(0.1);
    }
    assertThat(transcript(file)).containsExactlyElementsOf(Files.readAllLines(ANSWERS));
  }

  private static long format(Path file) {
    try (Store store = Store.open(file);
        StoreConnection connection = store.connect()) {
      return connection.queryLong("SELECT version FROM \"$ulam\".format");
    }
  }

  private static Path unpack(Path scratch) throws IOException {
    Path file = scratch.resolve("stored.ulam");
    try (InputStream packed = new GZIPInputStream(Files.newInputStream(DATABASE))) {
      Files.copy(packed, file);
    }
    return file;
  }

  /** Each statement of the answers' file, followed by its rows or the kind of its error. */
  private static List<String> transcript(Path file) throws IOException {
    List<String> lines = new ArrayList<>();
    try (TestDatabase database = new TestDatabase(file)) {
      for (String line : Files.readAllLines(ANSWERS)) {
        if (line.startsWith(PROMPT)) {
          lines.add(line);
          lines.addAll(answer(database, line.substring(PROMPT.length())));
        }
      }
    }
    return lines;
  }

  private static List<String> answer(TestDatabase database, String statement) {
    try {
      return database.rows(statement).stream()
          .map(row -> row.stream().map(CompatibilityTest::text).toList().toString())
          .toList();
    } catch (UlamException e) {
      return List.of(e.kind().name());
    }
  }

  private static Object text(Object value) {
    return value instanceof Double number ? new BigDecimal(number, DIGITS) : value;
  }
}
