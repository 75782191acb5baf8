package org.ulamdb.oracle;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import net.jqwik.api.AfterFailureMode;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.BeforeProperty;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import net.jqwik.api.statistics.Statistics;
import org.opentest4j.TestAbortedException;

/** Puts generated queries to the oracle. {@code -Dqueries} and {@code -Dseed} choose which. */
class GeneratedQueriesTest {
  static final Path TABLES = Path.of("engine/src/test/resources/org/ulamdb/oracle/tables.sql");
  private static final int WORLDS = 7;

  /** About 70% have rows, and among 200 queries that share has a standard error of 3 points. */
  private static final double LEAST_PERCENT_WITH_ROWS = 55;

  /** The few longer queries would take most of the time, in planning. */
  private static final int MAX_LENGTH = 900;

  private PossibleWorlds oracle;

  @BeforeProperty
  void writeOutWorlds() throws IOException {
    String seed = "SET seed = " + FromSystemProperties.seed() + ";";
    oracle = new PossibleWorlds(seed + Files.readString(TABLES), WORLDS);
  }

  @AfterProperty
  void close() {
    oracle.close();
  }

  @Property(afterFailure = AfterFailureMode.RANDOM_SEED, shrinking = ShrinkingMode.FULL)
  @AddLifecycleHook(FromSystemProperties.class)
  void queryMeansWhatItMeansInEachWorld(@ForAll("queries") GeneratedQuery query)
      throws IOException {
    boolean hasRows;
    try {
      hasRows = query.check(oracle);
    } catch (Reference.Crash noJudge) {
      close();
      writeOutWorlds();
      throw new TestAbortedException("DuckDB cannot answer " + query, noJudge);
    }
    Statistics.label("has rows")
        .collect(hasRows)
        .coverage(
            share -> share.check(true).percentage(percent -> percent >= LEAST_PERCENT_WITH_ROWS));
  }

  @Provide
  Arbitrary<GeneratedQuery> queries() {
    return Arbitraries.fromGenerator(random -> new GeneratedQuery(random.nextLong()))
        .filter(query -> query.toString().length() <= MAX_LENGTH);
  }

  static final class FromSystemProperties implements AroundPropertyHook {
    static String seed() {
      return System.getProperty("seed", "1");
    }

    @Override
    public PropertyExecutionResult aroundProperty(
        PropertyLifecycleContext context, PropertyExecutor property) {
      context.attributes().setTries(Integer.getInteger("queries", 200));
      context.attributes().setSeed(seed());
      return property.execute();
    }
  }
}
