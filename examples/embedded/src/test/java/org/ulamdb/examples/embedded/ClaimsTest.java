package org.ulamdb.examples.embedded;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ServiceLoader;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs programs as an application would: in a new JVM, with no flags and no logging provider. */
class ClaimsTest {
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  @TempDir Path folder;

  /** Gives a program's output. It must end by itself, with nothing on standard error. */
  private String run(Class<?> program) throws Exception {
    Path output = folder.resolve("output");
    Path errors = folder.resolve("errors");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(java, "-Xmx64m", "-cp", CLASS_PATH, program.getName())
            .redirectOutput(output.toFile())
            .redirectError(errors.toFile())
            .start();
    try {
      assertTrue(process.waitFor(2, TimeUnit.MINUTES), "A thread keeps the JVM alive.");
    } finally {
      process.destroyForcibly();
    }
    // From version 24 Java itself warns about any native library.
    assertEquals("", Files.readString(errors).replaceAll("(?m)^WARNING: .*\\R+", ""));
    assertEquals(0, process.exitValue());
    return Files.readString(output).strip();
  }

  @Test
  void estimatesTheClaims() throws Exception {
    double mean = Double.parseDouble(run(Claims.class).split("[ ,]", -1)[1]);
    // The mean is 0.2 * 100 * 5050, and the variance 0.2 * 100^2 * 338350. Five standard errors
    // are exceeded by one seed in 1.7 million.
    assertEquals(101_000, mean, 5 * Math.sqrt(0.2 * 100 * 100 * 338_350 / 10_000));
  }

  @Test
  void readsMoreRowsThanTheHeapHoldsAndEndsWithoutClosing() throws Exception {
    assertEquals("50000005000000", run(LongResult.class));
  }

  @Test
  void bringsNoLibrariesOfTheCommandLine() {
    for (String library : new String[] {"picocli", "jline", "xchart", "slf4j-nop"}) {
      assertFalse(CLASS_PATH.contains(library), library);
    }
  }

  static final class LongResult {
    public static void main(String[] arguments) throws SQLException {
      Connection connection = DriverManager.getConnection("jdbc:ulam:");
      // A driver that failed to load would hide those after it from DriverManager.
      ServiceLoader.load(Driver.class).forEach(Driver::getMajorVersion);
      Statement statement = connection.createStatement();
      statement.setQueryTimeout(600);
      ResultSet rows = statement.executeQuery("SELECT i FROM generate_series(1, 10000000) g(i)");
      long sum = 0;
      while (rows.next()) {
        sum += rows.getLong(1);
      }
      statement.executeQuery("SELECT i FROM generate_series(1, 10000000) g(i)");
      System.out.println(sum);
    }
  }
}
