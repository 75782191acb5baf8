package org.ulamdb.durability;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.cluster.Crew;
import org.ulamdb.spi.UlamException;

/**
 * Runs the batches of one question on a cluster, some of them speculatively. A round of batches is
 * too little work for many machines, so a long estimate runs those of the next rounds too. That
 * changes no answer, as a batch is a pure function of its key, and counts only when it is asked
 * for.
 */
public final class RemoteRoots implements Batches.Remote {
  /** One batch is run speculatively for every so many that have been used. */
  private static final int BATCHES_PER_GUESS = 8;

  private static final int MOST_AHEAD = 4096;

  private final Crew<WorkerState> crew;
  private final int row;
  private final Map<Simulation.Batch, Result> ready = new HashMap<>();
  private @Nullable Design design;
  private long used;

  /** What a slot keeps: all the questions, and the buffers for the one at hand. */
  public static final class WorkerState {
    private final List<Question> questions;
    private final Request request;
    private final Durability.Surroundings surroundings;
    private @Nullable Opened opened;

    private record Opened(int row, PackedDesign packed, Design design, Batches batches) {}

    public WorkerState(
        List<Question> questions, Request request, Durability.Surroundings surroundings) {
      this.questions = questions;
      this.request = request;
      this.surroundings = surroundings;
    }

    /** Answers a whole question. */
    public Answer answer(int row) {
      return Durability.answer(questions.get(row), request, surroundings);
    }

    private Result run(int row, PackedDesign packed, Simulation.Batch batch) {
      if (opened == null || opened.row() != row || !opened.packed().isSameAs(packed)) {
        Question question = questions.get(row);
        Batches batches = new Batches(question, 1, surroundings.checkCancelled());
        opened = new Opened(row, packed, packed.unpack(question.event()), batches);
      }
      double[] byRoot = new double[batch.roots()];
      try {
        Simulation.Outcome outcome =
            opened
                .batches()
                .simulate(batch, opened.design().resampling(), Batches.addingTo(byRoot));
        return new Ran(Batches.SparseOutcome.of(outcome, byRoot));
      } catch (UlamException failure) {
        if (failure.kind() != UlamException.Kind.INVALID_DATA) {
          throw failure;
        }
        return new Failed(failure.getMessage());
      }
    }
  }

  private sealed interface Result extends Serializable {}

  private record Ran(Batches.SparseOutcome outcome) implements Result {}

  /** An invalid value is an error only if its batch is asked for. */
  private record Failed(String message) implements Result {}

  /** Takes the number of the question among those of each worker. */
  public RemoteRoots(Crew<WorkerState> crew, int row) {
    this.crew = crew;
    this.row = row;
  }

  @Override
  public List<Batches.SparseOutcome> run(
      Event event,
      Design wanted,
      List<Simulation.Batch> batches,
      IntFunction<Simulation.Batch> upcoming) {
    if (!wanted.equals(design)) {
      design = wanted;
      ready.clear();
      used = 0;
    }
    List<Simulation.Batch> missing = new ArrayList<>(batches);
    missing.removeIf(ready::containsKey);
    if (!missing.isEmpty()) {
      IntStream.range(0, (int) Math.min(MOST_AHEAD, used / BATCHES_PER_GUESS))
          .mapToObj(upcoming)
          .forEach(missing::add);
      List<Result> results = fetch(crew, row, PackedDesign.of(wanted, event), missing);
      IntStream.range(0, missing.size()).forEach(i -> ready.put(missing.get(i), results.get(i)));
    }
    used += batches.size();
    List<Batches.SparseOutcome> finished = new ArrayList<>();
    for (Simulation.Batch batch : batches) {
      Result result = requireNonNull(ready.remove(batch));
      if (result instanceof Failed failed) {
        throw UlamException.invalidData(failed.message());
      }
      finished.add(((Ran) result).outcome());
    }
    return finished;
  }

  private static List<Result> fetch(
      Crew<WorkerState> crew, int row, PackedDesign design, List<Simulation.Batch> batches) {
    return crew.map(batches, (worker, batch) -> worker.run(row, design, batch));
  }
}
