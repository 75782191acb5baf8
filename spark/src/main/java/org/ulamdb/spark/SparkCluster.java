package org.ulamdb.spark;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.cluster.Cluster;
import org.ulamdb.files.access.RemoteFileSystem;

/**
 * A {@link Cluster} on Apache Spark. Its application starts when the first statement has work for
 * it.
 */
final class SparkCluster implements Cluster, AutoCloseable {
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  /** Executors are counted once no more have come for so long, or at the latest after a while. */
  private static final long SETTLED_NANOS = TimeUnit.MILLISECONDS.toNanos(1000);

  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(20);

  private final SparkSettings configuration;
  private final Supplier<HadoopFiles> files;
  private @Nullable CompletableFuture<JavaSparkContext> context;
  private volatile boolean closed;

  private record Broadcasted<T>(Broadcast<T> broadcast) implements Shared<T> {
    @Override
    public T get() {
      return broadcast.value();
    }

    /** Spark destroys it when it is unreachable. Until then a killed task may still ask for it. */
    @Override
    public void release() {
      try {
        broadcast.unpersist(false);
      } catch (RuntimeException stopped) {
        // The copies have gone with the application, and the statement has its own error.
      }
    }
  }

  SparkCluster(SparkConf conf) {
    configuration = new SparkSettings(conf);
    files = Suppliers.memoize(() -> new HadoopFiles(configuration.conf));
  }

  @Override
  public int slots() {
    CompletableFuture<JavaSparkContext> starting = start();
    while (!starting.isDone()) {
      CancellationPoint.poll();
      LockSupport.parkNanos(POLL_NANOS);
    }
    try {
      return Math.max(1, starting.join().defaultParallelism() / configuration.cpusPerTask());
    } catch (CompletionException e) {
      throw SparkErrors.ofSpark(
          "Spark could not start with the master " + configuration.master(),
          requireNonNull(e.getCause()));
    }
  }

  /** Starts the application, or another in place of one that has failed. */
  private synchronized CompletableFuture<JavaSparkContext> start() {
    if (context == null
        || context.isCompletedExceptionally()
        || (context.isDone() && context.join().sc().isStopped())) {
      context =
          CompletableFuture.supplyAsync(
              this::connect,
              work -> {
                Thread thread = new Thread(work, "ulam-spark-start");
                thread.setDaemon(true);
                thread.start();
              });
    }
    return context;
  }

  private JavaSparkContext connect() {
    JavaSparkContext spark = new JavaSparkContext(configuration.conf);
    long start = System.nanoTime();
    long changed = start;
    // The driver is listed too.
    for (int listed = 1; !configuration.isLocal() && !closed && !spark.sc().isStopped(); ) {
      long now = System.nanoTime();
      if (now - start > PATIENCE_NANOS || (listed > 1 && now - changed > SETTLED_NANOS)) {
        break;
      }
      LockSupport.parkNanos(POLL_NANOS);
      int count = spark.statusTracker().getExecutorInfos().length;
      changed = count > listed ? now : changed;
      listed = Math.max(listed, count);
    }
    if (spark.sc().isStopped()) {
      throw new IllegalStateException("The master does not answer, or has refused the application");
    }
    return spark;
  }

  private JavaSparkContext spark() {
    slots();
    return start().join();
  }

  @Override
  public Optional<RemoteFileSystem> remoteFiles() {
    return Optional.of(files.get());
  }

  @Override
  public int sliceRows() {
    return configuration.sliceRows;
  }

  /** Each process holds the rows and their serialized form. */
  @Override
  public long sharedBytes() {
    return Math.min(configuration.executorBytes, Runtime.getRuntime().maxMemory()) / 4;
  }

  @Override
  public <T extends Serializable> Shared<T> share(T value) {
    return new Broadcasted<>(spark().broadcast(value));
  }

  @Override
  public <R> List<R> run(List<Task<R>> tasks, DoubleConsumer progress) {
    return job(progress).run(tasks);
  }

  @Override
  public <P, R> List<R> shuffle(
      List<Task<List<P>>> tasks, List<Merge<P, R>> merges, DoubleConsumer progress) {
    return job(progress).shuffle(tasks, merges);
  }

  private SparkJob job(DoubleConsumer progress) {
    ExecutorSlots slots =
        configuration.isLocal()
            ? new ExecutorSlots(slots(), 0.25, configuration.storeBytes)
            : new ExecutorSlots(
                configuration.executorTasks, ExecutorMemory.TASKS_SHARE, configuration.storeBytes);
    return new SparkJob(spark(), slots, progress);
  }

  /** Ends the application. One that is still starting ends as soon as it can. */
  @Override
  public synchronized void close() {
    closed = true;
    if (context != null) {
      context = context.whenComplete(SparkCluster::stop);
      ExecutorSlots.clear();
    }
  }

  private static void stop(@Nullable JavaSparkContext spark, @Nullable Throwable failure) {
    if (spark != null) {
      spark.close();
    }
  }
}
