package org.ulamdb.spark;

import java.util.List;
import org.apache.spark.SparkConf;
import org.ulamdb.cli.CommandExtension;
import org.ulamdb.cli.Main;
import org.ulamdb.session.Database;
import org.ulamdb.spi.UlamException;

/** The {@code ulam-spark} command, and the main class for {@code spark-submit}. */
public final class SparkMain implements CommandExtension {
  private static final String MASTER = "--master";
  private static final String CONF = "--conf";

  /** It starts from the system properties, in which {@code spark-submit} passes its options. */
  private final SparkConf conf = new SparkConf();

  private SparkMain() {}

  /**
   * YARN's application master takes a return from here for success and an exception for failure.
   * Any {@code System.exit} is a failure to it, after which it runs the script again.
   */
  public static void main(String[] arguments) {
    SparkMain command = new SparkMain();
    int status = Main.runInProcess(command, arguments);
    if (!SparkSettings.isClusterMode(command.conf)) {
      System.exit(status);
    }
    if (status != 0) {
      throw new IllegalStateException(
          "Ulam ended with status " + status + ". The driver's log has the error.");
    }
  }

  @Override
  public String usage() {
    return """

        ulam-spark runs the same on Apache Spark, and also takes:

          --master URL          The cluster, as in spark://host:7077. Default: local[*].
          --conf KEY=VALUE      Sets a property of Spark, such as spark.executor.memory.
        """;
  }

  @Override
  public List<String> options() {
    return List.of(MASTER, CONF);
  }

  @Override
  public void take(String option, String value) {
    if (option.equals(MASTER)) {
      conf.setMaster(value);
      return;
    }
    String[] parts = value.split("=", 2);
    if (parts.length < 2) {
      throw UlamException.invalidStatement(
          "--conf takes KEY=VALUE, as in --conf spark.executor.memory=4g, but got '%s'."
              .formatted(value));
    }
    conf.set(parts[0].strip(), parts[1].strip());
  }

  @Override
  public Runnable attach(Database database) {
    SparkCluster cluster = new SparkCluster(conf);
    if (SparkSettings.isClusterMode(conf)) {
      // YARN fails an application that has not started Spark after 100 seconds, or when it ends.
      cluster.slots();
    }
    database.runOn(cluster);
    return cluster::close;
  }
}
