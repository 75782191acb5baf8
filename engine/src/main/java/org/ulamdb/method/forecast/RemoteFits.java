package org.ulamdb.method.forecast;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.cluster.ClusterDispatcher;
import org.ulamdb.cluster.TaskSlot;
import org.ulamdb.cluster.WorkerPool;
import org.ulamdb.method.forecast.model.ModelOptions;
import org.ulamdb.method.forecast.model.TimeSeries;
import org.ulamdb.method.forecast.selection.FittedModel;
import org.ulamdb.method.forecast.selection.Forecaster;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.spi.UlamException;

/** Has a cluster fit the models of a forecast's groups. Series go out, and figures come back. */
final class RemoteFits {
  /** The series that are on their way at once have about so many periods at most. */
  private static final long PERIODS_PER_WAVE = 1 << 23;

  private RemoteFits() {}

  /** What a model is fitted to, and how. */
  record Subject(TimeSeries series, ModelOptions choice) implements Serializable {
    FittedModel fit() {
      return Forecaster.fit(series, choice);
    }
  }

  /** What is wanted of each group. */
  @FunctionalInterface
  interface Question<R> extends Serializable {
    R of(Subject subject);
  }

  /** An answer, or what is wrong with the series. */
  private record Reply<R>(@Nullable R answer, String fault) implements Serializable {
    R get() {
      if (answer == null) {
        throw UlamException.invalidData(fault);
      }
      return answer;
    }
  }

  /** Each group's answer by its number, which throws if its series is at fault. */
  static <R> IntFunction<R> ask(
      ClusterDispatcher delegation,
      StatementRun run,
      List<GroupHistory> groups,
      Question<R> question) {
    List<@Nullable Reply<R>> replies = new ArrayList<>();
    while (replies.size() < groups.size()) {
      int first = replies.size();
      List<Integer> sent = new ArrayList<>();
      List<Subject> subjects = new ArrayList<>();
      for (long periods = 0; periods < PERIODS_PER_WAVE && replies.size() < groups.size(); ) {
        CancellationPoint.poll();
        try {
          subjects.add(groups.get(replies.size()).subject());
          periods += subjects.get(sent.size()).series().length();
          sent.add(replies.size());
          replies.add(null);
        } catch (UlamException e) {
          replies.add(fault(e));
        }
      }
      double size = replies.size() - first;
      WorkerPool<TaskSlot> crew =
          new WorkerPool<>(
              delegation.cluster,
              share -> run.setProgress((first + share * size) / groups.size()),
              slot -> slot);
      List<Reply<R>> wave = crew.map(subjects, (slot, subject) -> reply(question, subject));
      for (int i = 0; i < sent.size(); i++) {
        replies.set(sent.get(i), wave.get(i));
      }
    }
    return group -> requireNonNull(replies.get(group)).get();
  }

  private static <R> Reply<R> reply(Question<R> question, Subject subject) {
    try {
      return new Reply<>(question.of(subject), "");
    } catch (UlamException e) {
      return fault(e);
    }
  }

  private static <R> Reply<R> fault(UlamException failure) {
    if (failure.kind() != UlamException.Kind.INVALID_DATA) {
      throw failure;
    }
    return new Reply<>(null, failure.getMessage());
  }
}
