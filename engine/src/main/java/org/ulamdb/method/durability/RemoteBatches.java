package org.ulamdb.method.durability;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.cluster.WorkerPool;
import org.ulamdb.method.durability.paths.BatchRunner;
import org.ulamdb.method.durability.paths.DurabilityOptions;
import org.ulamdb.method.durability.paths.DurabilityQuestion;
import org.ulamdb.method.durability.paths.PathEvent;
import org.ulamdb.method.durability.paths.PathSimulator;
import org.ulamdb.method.durability.paths.SplittingDesign;
import org.ulamdb.spi.UlamException;

/**
 * Runs the batches of one question on a cluster, some of them speculatively. A round of batches is
 * too little work for many machines, so a long estimate runs those of the next rounds too. That
 * changes no answer, as a batch is a pure function of its key, and counts only when it is asked
 * for.
 */
public final class RemoteBatches implements BatchRunner.Remote {
  /** One batch is run speculatively for every so many that have been used. */
  private static final int BATCHES_PER_GUESS = 8;

  private static final int MOST_AHEAD = 4096;

  private final WorkerPool<WorkerState> crew;
  private final int row;
  private final Map<PathSimulator.Batch, Result> ready = new HashMap<>();
  private @Nullable SplittingDesign design;
  private long used;

  /** What a slot keeps: all the questions, and the buffers for the one at hand. */
  public static final class WorkerState {
    private final List<DurabilityQuestion> questions;
    private final DurabilityOptions request;
    private final DurabilityEstimator.Surroundings surroundings;
    private @Nullable Opened opened;

    private record Opened(
        int row, SerializedDesign packed, SplittingDesign design, BatchRunner batches) {}

    public WorkerState(
        List<DurabilityQuestion> questions,
        DurabilityOptions request,
        DurabilityEstimator.Surroundings surroundings) {
      this.questions = questions;
      this.request = request;
      this.surroundings = surroundings;
    }

    /** Answers a whole question. */
    public DurabilityEstimate answer(int row) {
      return DurabilityEstimator.answer(questions.get(row), request, surroundings);
    }

    private Result run(int row, SerializedDesign packed, PathSimulator.Batch batch) {
      if (opened == null || opened.row() != row || !opened.packed().isSameAs(packed)) {
        DurabilityQuestion question = questions.get(row);
        BatchRunner batches = new BatchRunner(question, 1);
        opened = new Opened(row, packed, packed.unpack(question.event()), batches);
      }
      double[] byRoot = new double[batch.roots()];
      try {
        PathSimulator.Outcome outcome =
            opened
                .batches()
                .simulate(batch, opened.design().resampling(), BatchRunner.addingTo(byRoot));
        return new Ran(BatchRunner.SparseOutcome.of(outcome, byRoot));
      } catch (UlamException failure) {
        if (failure.kind() != UlamException.Kind.INVALID_DATA) {
          throw failure;
        }
        return new Failed(failure.getMessage());
      }
    }
  }

  private sealed interface Result extends Serializable {}

  private record Ran(BatchRunner.SparseOutcome outcome) implements Result {}

  /** An invalid value is an error only if its batch is asked for. */
  private record Failed(String message) implements Result {}

  /** Takes the number of the question among those of each worker. */
  public RemoteBatches(WorkerPool<WorkerState> crew, int row) {
    this.crew = crew;
    this.row = row;
  }

  @Override
  public List<BatchRunner.SparseOutcome> run(
      PathEvent event,
      SplittingDesign wanted,
      List<PathSimulator.Batch> batches,
      IntFunction<PathSimulator.Batch> upcoming) {
    if (!wanted.equals(design)) {
      design = wanted;
      ready.clear();
      used = 0;
    }
    List<PathSimulator.Batch> missing = new ArrayList<>(batches);
    missing.removeIf(ready::containsKey);
    if (!missing.isEmpty()) {
      IntStream.range(0, (int) Math.min(MOST_AHEAD, used / BATCHES_PER_GUESS))
          .mapToObj(upcoming)
          .forEach(missing::add);
      List<Result> results = fetch(crew, row, SerializedDesign.of(wanted, event), missing);
      IntStream.range(0, missing.size()).forEach(i -> ready.put(missing.get(i), results.get(i)));
    }
    used += batches.size();
    List<BatchRunner.SparseOutcome> finished = new ArrayList<>();
    for (PathSimulator.Batch batch : batches) {
      Result result = requireNonNull(ready.remove(batch));
      if (result instanceof Failed failed) {
        throw UlamException.invalidData(failed.message());
      }
      finished.add(((Ran) result).outcome());
    }
    return finished;
  }

  private static List<Result> fetch(
      WorkerPool<WorkerState> crew,
      int row,
      SerializedDesign design,
      List<PathSimulator.Batch> batches) {
    return crew.map(batches, (worker, batch) -> worker.run(row, design, batch));
  }
}
