package org.ulamdb.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Eight connections read and write one file at once, and check every answer. {@code -Dsoak=600}
 * gives the seconds of a long run, which also demands that the process has stopped growing.
 */
class SoakTest {
  private static final int SECONDS = Integer.getInteger("soak", 0);
  private static final int CONNECTIONS = 8;
  private static final int ROUNDS = SECONDS == 0 ? 1 : 20;

  @TempDir Path folder;

  /** What the process holds while the connections are open but idle. Sizes are in MiB. */
  private record Usage(long threads, long files, long heap, long outsideHeap) {
    static Usage now() throws IOException, InterruptedException {
      // The timer's thread ends after a second without work.
      Thread.sleep(1200);
      System.gc();
      var heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage();
      long residentPages =
          Long.parseLong(Files.readString(Path.of("/proc/self/statm")).split(" ", -1)[1]);
      return new Usage(
          entries("/proc/self/task"),
          entries("/proc/self/fd"),
          heap.getUsed() >> 20,
          (residentPages * 4096 - heap.getCommitted()) >> 20);
    }

    private static long entries(String path) throws IOException {
      try (Stream<Path> entries = Files.list(Path.of(path))) {
        return entries.count();
      }
    }
  }

  @Test
  void mixedReadsAndWritesGiveRightAnswers() throws Exception {
    String url = "jdbc:ulam:" + folder.resolve("soak.ulam");
    ExecutorService threads = Executors.newFixedThreadPool(CONNECTIONS);
    List<SoakClient> clients = new ArrayList<>();
    try (Connection owner = DriverManager.getConnection(url)) {
      List<List<String>> answers = SoakClient.prepare(owner);
      for (int id = 0; id < CONNECTIONS; id++) {
        clients.add(new SoakClient(url, id, folder, answers));
      }
      List<Usage> usages = new ArrayList<>();
      for (int round = 0; round < ROUNDS; round++) {
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(SECONDS) / ROUNDS;
        List<Callable<Long>> tasks =
            clients.stream().<Callable<Long>>map(client -> () -> client.workUntil(end)).toList();
        long actions = 0;
        for (Future<Long> done : threads.invokeAll(tasks)) {
          actions += done.get();
        }
        SoakClient.checkLedger(owner, clients);
        if (SECONDS > 0) {
          usages.add(Usage.now());
          System.out.println(actions + " actions so far, " + usages.get(round));
        }
      }
      if (SECONDS > 0) {
        assertLevel(usages, Usage::threads, 2);
        assertLevel(usages, Usage::files, 2);
        assertLevel(usages, Usage::heap, 8);
        assertLevel(usages, Usage::outsideHeap, 48);
      }
    } finally {
      threads.shutdown();
      for (SoakClient client : clients) {
        client.close();
      }
    }
    checkAfterReopening(url, clients);
  }

  private static void checkAfterReopening(String url, List<SoakClient> clients)
      throws SQLException {
    try (Connection reopened = DriverManager.getConnection(url)) {
      SoakClient.checkLedger(reopened, clients);
    }
  }

  /** Compares the last quarter of the run with the second. The first fills caches and compiles. */
  private static void assertLevel(List<Usage> usages, ToLongFunction<Usage> figure, long slack) {
    assertThat(median(usages, 3, figure)).isLessThanOrEqualTo(median(usages, 1, figure) + slack);
  }

  private static long median(List<Usage> usages, int quarter, ToLongFunction<Usage> figure) {
    int size = usages.size() / 4;
    return IntStream.range(quarter * size, (quarter + 1) * size)
        .mapToLong(round -> figure.applyAsLong(usages.get(round)))
        .sorted()
        .toArray()[size / 2];
  }
}
