package org.ulamdb.spark;

import java.io.PrintStream;
import java.util.List;

/** Calls the command as YARN's application master does, and prints what that would see of it. */
final class ClusterModeHost {
  private ClusterModeHost() {}

  public static void main(String[] arguments) {
    PrintStream out = System.out;
    System.setProperty("spark.submit.deployMode", "cluster");
    // A master that is none shows whether a script without a simulation starts Spark.
    for (String master : List.of("local[1]", "nonsense")) {
      try {
        SparkMain.main(new String[] {"--master", master, "-c", "CREATE TABLE t(i INTEGER)"});
        out.println("returned");
      } catch (IllegalStateException failed) {
        out.println("threw");
      }
    }
    out.flush();
    Runtime.getRuntime().halt(0);
  }
}
