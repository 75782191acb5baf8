package org.ulamdb.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.CollectionAccumulator;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.cluster.Cluster;
import org.ulamdb.spi.UlamException;
import scala.Tuple2;

/**
 * One Spark job, which runs a list of tasks and perhaps a shuffle. An error in the user's statement
 * would only recur, so a task reports it and ends as if it had succeeded. Spark retries all other
 * failures.
 */
final class SparkJob {
  private static final long POLL_MILLIS = 50;

  /** How long the tasks before a failed one may go on, in case one of them fails too. */
  private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final JavaSparkContext spark;
  private final DoubleConsumer progress;
  private final Runner runner;

  /** A task has ended. Those of a second stage are numbered after those of the first. */
  private record Report(int task, @Nullable UlamException failure) implements Serializable {}

  private record Runner(ExecutorSlots slots, CollectionAccumulator<Report> reports)
      implements Serializable {
    /** The task's result, or none if it has failed. */
    <R> List<R> run(int number, Cluster.Task<R> task) {
      try {
        R result = slots.run(task);
        reports.add(new Report(number, null));
        return List.of(result);
      } catch (UlamException failure) {
        ExecutorSlots.checkKilled();
        reports.add(new Report(number, SparkErrors.portable(failure)));
      } catch (OutOfMemoryError e) {
        reports.add(new Report(number, SparkErrors.outOfMemory()));
      }
      return List.of();
    }
  }

  private record Part<P>(int task, P content) implements Serializable {}

  SparkJob(JavaSparkContext spark, ExecutorSlots slots, DoubleConsumer progress) {
    this.spark = spark;
    this.progress = progress;
    runner = new Runner(slots, spark.sc().collectionAccumulator());
  }

  <R> List<R> run(List<Cluster.Task<R>> tasks) {
    return await(results(tasks, runner).map(Part::content), tasks.size());
  }

  <P, R> List<R> shuffle(List<Cluster.Task<List<P>>> tasks, List<Cluster.Merge<P, R>> merges) {
    JavaRDD<R> merged = merged(results(tasks, runner), tasks.size(), merges, runner);
    try {
      return await(merged, tasks.size() + merges.size());
    } finally {
      if (!spark.sc().isStopped()) {
        merged.rdd().cleanShuffleDependencies(false);
      }
    }
  }

  /** The runner is a parameter, so that the function does not capture this job. */
  private <R> JavaRDD<Part<R>> results(List<Cluster.Task<R>> tasks, Runner own) {
    return spark
        .parallelize(tasks, tasks.size())
        .mapPartitionsWithIndex(
            (number, task) ->
                own.run(number, task.next()).stream()
                    .map(result -> new Part<>(number, result))
                    .iterator(),
            false);
  }

  private static <P, R> JavaRDD<R> merged(
      JavaRDD<Part<List<P>>> results, int tasks, List<Cluster.Merge<P, R>> merges, Runner runner) {
    return results
        .flatMapToPair(SparkJob::byMerge)
        .partitionBy(new HashPartitioner(merges.size()))
        .values()
        .mapPartitionsWithIndex(
            (number, arrivals) -> {
              List<P> parts = inOrder(arrivals);
              Cluster.Merge<P, R> merge = merges.get(number);
              // If a part is missing, its task has reported why.
              return parts.size() < tasks
                  ? Collections.emptyIterator()
                  : runner.run(tasks + number, slot -> merge.run(slot, parts)).iterator();
            },
            false);
  }

  private static <P> Iterator<Tuple2<Integer, Part<P>>> byMerge(Part<List<P>> result) {
    return IntStream.range(0, result.content().size())
        .mapToObj(i -> new Tuple2<>(i, new Part<>(result.task(), result.content().get(i))))
        .iterator();
  }

  private static <P> List<P> inOrder(Iterator<Part<P>> arrivals) {
    List<Part<P>> parts = new ArrayList<>();
    arrivals.forEachRemaining(parts::add);
    return parts.stream().sorted(Comparator.comparingInt(Part::task)).map(Part::content).toList();
  }

  private <R> List<R> await(JavaRDD<R> results, int tasks) {
    JavaFutureAction<List<R>> future = results.collectAsync();
    try {
      long lastWithoutFailure = System.nanoTime();
      while (true) {
        CancellationPoint.poll();
        Optional<List<R>> finished = poll(future);
        List<Report> reports = runner.reports().value();
        Optional<Report> failed =
            reports.stream()
                .filter(report -> report.failure() != null)
                .min(Comparator.comparingInt(Report::task));
        if (failed.isEmpty()) {
          progress.accept((double) endedBefore(tasks, reports) / tasks);
          if (finished.isPresent()) {
            return finished.get();
          }
          lastWithoutFailure = System.nanoTime();
        } else if (finished.isPresent()
            || endedBefore(failed.get().task(), reports) == failed.get().task()
            || System.nanoTime() - lastWithoutFailure > GRACE_NANOS) {
          throw failed.map(Report::failure).orElseThrow();
        }
      }
    } finally {
      if (!future.isDone() && !spark.sc().isStopped()) {
        future.cancel(true);
      }
    }
  }

  /** A task that ran twice has reported twice. */
  private static long endedBefore(int task, List<Report> reports) {
    return reports.stream().mapToInt(Report::task).filter(each -> each < task).distinct().count();
  }

  private static <T> Optional<T> poll(JavaFutureAction<T> future) {
    try {
      return Optional.of(future.get(POLL_MILLIS, TimeUnit.MILLISECONDS));
    } catch (TimeoutException e) {
      return Optional.empty();
    } catch (ExecutionException e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw SparkErrors.ofSpark("Spark could not finish the statement", cause);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UlamException(UlamException.Kind.CANCELLED, "The query was interrupted.", null, e);
    }
  }
}
