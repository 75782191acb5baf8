package org.ulamdb.bench.query;

import java.util.ArrayList;
import java.util.List;
import org.ulamdb.spi.UlamException;
import picocli.CommandLine.Option;

/** A table of how the time of each query grows with the number of worlds. */
final class WorldScaling {
  @Option(
      names = "--repeats",
      description = "Runs for each median; fewer once they have taken four seconds.")
  int repeats = 3;

  @Option(names = "--timeout", description = "The longest that one run may take.")
  String timeout = "10min";

  private boolean failed;

  static String summary(String select, int worlds) {
    return select + " WITH RESULTDISTRIBUTION MONTECARLO(" + worlds + ") SUMMARY";
  }

  void header(List<Integer> worlds) {
    List<String> columns = new ArrayList<>(List.of("query"));
    worlds.forEach(count -> columns.add(Report.count(count) + (count == 1 ? " world" : " worlds")));
    columns.add(Report.count(worlds.get(worlds.size() - 1)) + " / " + Report.count(worlds.get(0)));
    Report.header(columns);
  }

  /** Prints a query's row. The first count of worlds is run once more beforehand, to warm up. */
  void measure(Client client, String name, String select, List<Integer> worlds) {
    client.set("timeout", timeout);
    List<Double> seconds = new ArrayList<>();
    try {
      client.run(summary(select, worlds.get(0)));
      for (int count : worlds) {
        seconds.add(
            Timing.median(
                repeats, Timing.PATIENCE_SECONDS, () -> client.run(summary(select, count))));
      }
      seconds.add(seconds.get(seconds.size() - 1) / seconds.get(0));
    } catch (UlamException e) {
      System.err.println(name + " failed. " + e.getMessage());
      failed = true;
    }
    List<String> cells = new ArrayList<>(List.of(name));
    for (int i = 0; i <= worlds.size(); i++) {
      cells.add(i < seconds.size() ? Report.figure(seconds.get(i)) : "failed");
    }
    Report.row(cells);
  }

  int exitStatus() {
    return failed ? 1 : 0;
  }
}
