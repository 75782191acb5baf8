package org.ulamdb.method.forecast;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.cluster.ClusterDispatcher;
import org.ulamdb.cluster.TaskSlot;
import org.ulamdb.cluster.WorkerPool;
import org.ulamdb.exec.runtime.WorkerThreads;
import org.ulamdb.method.forecast.selection.FitRequest;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.spi.UlamException;

/**
 * Asks one question of many series side by side, on this machine's threads or on a cluster. Series
 * go out to a cluster, and figures come back. One whose data is at fault does not stop the others.
 */
record ParallelFits(StatementRun run, Optional<ClusterDispatcher> cluster) {
  /** The series that are on their way at once have about so many periods at most. */
  private static final long PERIODS_PER_WAVE = 1 << 23;

  /** What is wanted of each series. */
  @FunctionalInterface
  interface Question<R> extends Serializable {
    R of(FitRequest request);
  }

  /** An answer, or what is wrong with the series. */
  record Reply<R>(@Nullable R answer, String fault) implements Serializable {
    static <R> Reply<R> of(Supplier<R> work) {
      try {
        return new Reply<>(work.get(), "");
      } catch (UlamException e) {
        if (e.kind() != UlamException.Kind.INVALID_DATA) {
          throw e;
        }
        return new Reply<>(null, e.getMessage());
      }
    }
  }

  /** The replies, in the groups' order. */
  <R> List<Reply<R>> ask(List<GroupHistory> groups, Question<R> question) {
    Map<Integer, Reply<R>> replies = new ConcurrentSkipListMap<>();
    ask(groups, question, replies::put);
    return List.copyOf(replies.values());
  }

  /** Hands each reply to a receiver with its group's number, from any thread. */
  <R> void ask(
      List<GroupHistory> groups, Question<R> question, BiConsumer<Integer, Reply<R>> receiver) {
    if (cluster.isPresent()) {
      for (int first = 0; first < groups.size(); ) {
        first = wave(groups, first, question, receiver);
      }
      return;
    }
    AtomicInteger done = new AtomicInteger();
    WorkerThreads.forEach(
        run.options.threads(),
        groups.size(),
        group -> {
          receiver.accept(group, Reply.of(() -> question.of(groups.get(group).request())));
          run.setProgress((double) done.incrementAndGet() / groups.size());
        });
  }

  /** Sends some groups from the first on, and returns the number of the next. */
  private <R> int wave(
      List<GroupHistory> groups,
      int first,
      Question<R> question,
      BiConsumer<Integer, Reply<R>> receiver) {
    List<Integer> sent = new ArrayList<>();
    List<FitRequest> requests = new ArrayList<>();
    int next = first;
    for (long periods = 0; periods < PERIODS_PER_WAVE && next < groups.size(); next++) {
      CancellationPoint.poll();
      Reply<FitRequest> request = Reply.of(groups.get(next)::request);
      if (request.answer == null) {
        receiver.accept(next, new Reply<>(null, request.fault));
      } else {
        requests.add(request.answer);
        sent.add(next);
        periods += request.answer.series().length();
      }
    }
    double size = next - first;
    WorkerPool<TaskSlot> pool =
        new WorkerPool<>(
            cluster.orElseThrow().cluster,
            share -> run.setProgress((first + share * size) / groups.size()),
            slot -> slot);
    List<Reply<R>> replies =
        pool.map(requests, (slot, request) -> Reply.of(() -> question.of(request)));
    for (int i = 0; i < sent.size(); i++) {
      receiver.accept(sent.get(i), replies.get(i));
    }
    return next;
  }
}
