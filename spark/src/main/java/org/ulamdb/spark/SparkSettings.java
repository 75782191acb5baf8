package org.ulamdb.spark;

import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.JavaSerializer;
import org.ulamdb.spi.UlamException;

/** Spark's properties, with Ulam's defaults and its own. */
final class SparkSettings {
  private static final String SLICE_ROWS = "spark.ulam.sliceRows";

  /** Two row groups of the Parquet files that Ulam writes. */
  private static final int DEFAULT_SLICE_ROWS = 245_760;

  private static final Pattern ON_THIS_MACHINE =
      Pattern.compile("local.*|spark://(localhost|127\\.[\\d.]+):\\d+");

  /** As the launcher's, so that a task computes as fast as {@code ulam} does. */
  private static final String EXECUTOR_OPTIONS = "-XX:+UseParallelGC -Xss8m";

  final SparkConf conf;
  final int sliceRows;

  /** The heap of an executor. */
  final long executorBytes;

  /** How many tasks an executor runs at a time, or 0 if it has all of its machine's processors. */
  final int executorTasks;

  /** The most memory for each task's store. */
  final long storeBytes;

  SparkSettings(SparkConf given) {
    conf = given.clone();
    conf.setIfMissing("spark.master", "local[*]")
        .setIfMissing("spark.app.name", "Ulam")
        .setIfMissing("spark.ui.enabled", "false")
        .setIfMissing("spark.ui.showConsoleProgress", "false")
        // The engine bounds what it gathers by the driver's memory.
        .setIfMissing("spark.driver.maxResultSize", "0")
        .set("spark.serializer", JavaSerializer.class.getName());
    if (!conf.contains("spark.executor.defaultJavaOptions")) {
      conf.setIfMissing("spark.executor.extraJavaOptions", EXECUTOR_OPTIONS);
    }
    if (ON_THIS_MACHINE.matcher(master()).matches() && !conf.contains("spark.driver.host")) {
      conf.set("spark.driver.host", "127.0.0.1");
    }
    if (!isLocal() && !conf.contains("spark.submit.deployMode")) {
      sendOwnJar();
    }
    try {
      sliceRows = conf.getInt(SLICE_ROWS, DEFAULT_SLICE_ROWS);
      executorBytes =
          isLocal()
              ? Runtime.getRuntime().maxMemory()
              : conf.getSizeAsMb("spark.executor.memory", "1g") << 20;
      boolean inContainers = master().equals("yarn") || master().startsWith("k8s://");
      executorTasks = conf.getInt("spark.executor.cores", inContainers ? 1 : 0) / cpusPerTask();
      storeBytes =
          inContainers
              ? ExecutorMemory.fitStores(conf, executorBytes, Math.max(1, executorTasks))
              : Long.MAX_VALUE;
    } catch (IllegalArgumentException e) {
      throw new UlamException(
          UlamException.Kind.INVALID_STATEMENT, SparkErrors.sentence(e.getMessage()), null, e);
    }
    if (sliceRows < 1) {
      throw UlamException.invalidStatement(SLICE_ROWS + " must be at least 1.");
    }
  }

  /** {@code spark-submit} does this itself. */
  private void sendOwnJar() {
    try {
      Path jar =
          Path.of(SparkSettings.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      if (Files.isRegularFile(jar)) {
        String others = conf.get("spark.jars", "");
        conf.set("spark.jars", jar.toUri() + (others.isEmpty() ? "" : "," + others));
      }
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  int cpusPerTask() {
    return Math.max(1, conf.getInt("spark.task.cpus", 1));
  }

  /**
   * Whether the driver is a guest in a process of the cluster's, as in YARN's application master.
   */
  static boolean isClusterMode(SparkConf conf) {
    return conf.get("spark.submit.deployMode", "client").equals("cluster");
  }

  String master() {
    return conf.get("spark.master");
  }

  /** Whether the tasks run in the driver's process. */
  boolean isLocal() {
    return master().equals("local") || master().startsWith("local[");
  }
}
