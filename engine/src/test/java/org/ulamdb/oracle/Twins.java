package org.ulamdb.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import org.ulamdb.spi.UlamException;
import org.ulamdb.testing.Answer;
import org.ulamdb.testing.TestDatabase;

/** Two databases that get the same statements. One runs alone, and the other on a cluster. */
final class Twins implements AutoCloseable {
  final LoopbackCluster cluster;
  final TestDatabase alone = new TestDatabase();
  final TestDatabase split = new TestDatabase();

  Twins(int sliceRows, long taskBytes) {
    cluster = new LoopbackCluster(sliceRows, taskBytes);
    split.database().runOn(cluster);
  }

  /** Runs a script in both, and demands the same rows and warnings of its last statement. */
  Answer same(String script) {
    Answer expected = alone.run(script);
    Answer actual = split.run(script);
    Rows.requireSame(script, expected.rows(), actual.rows());
    assertThat(actual.warnings()).as(script).isEqualTo(expected.warnings());
    return actual;
  }

  /** The same for a script that must have rows and use the cluster. */
  void sameOnCluster(String script) {
    int before = cluster.tasks();
    assertThat(same(script).rows()).as(script).isNotEmpty();
    assertThat(cluster.tasks()).as("the tasks of %s", script).isGreaterThan(before);
  }

  /** Demands the same error of both, and returns its message. */
  String sameError(String script) {
    UlamException expected = alone.error(script);
    UlamException actual = split.error(script);
    assertThat(actual).hasMessage(expected.getMessage());
    assertThat(actual.kind()).isEqualTo(expected.kind());
    assertThat(actual.position()).isEqualTo(expected.position());
    return actual.getMessage();
  }

  String explain(String query) {
    return split.column("EXPLAIN " + query).toString();
  }

  @Override
  public void close() {
    try (cluster;
        alone) {
      split.close();
    }
  }
}
