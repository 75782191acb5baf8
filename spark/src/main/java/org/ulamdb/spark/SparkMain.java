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

  public static void main(String[] arguments) {
    Main.start(new SparkMain(), arguments);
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
    database.runOn(cluster);
    return cluster::close;
  }
}
