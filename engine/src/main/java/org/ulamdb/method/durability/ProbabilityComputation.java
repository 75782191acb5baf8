package org.ulamdb.method.durability;

import static java.util.stream.Collectors.joining;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.bundle.RowWriter;
import org.ulamdb.cluster.ClusterDispatcher;
import org.ulamdb.cluster.TaskPlan;
import org.ulamdb.cluster.WorkerPool;
import org.ulamdb.estimate.Diagnostic;
import org.ulamdb.exec.runtime.WorkerThreads;
import org.ulamdb.method.durability.paths.DurabilityOptions;
import org.ulamdb.method.durability.paths.DurabilityQuestion;
import org.ulamdb.plan.PlanExecutor;
import org.ulamdb.plan.PlanPrinter;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.plan.storesql.StableOrder;
import org.ulamdb.process.SingleRowCheck;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.vg.RowKeys;

/** Computes a {@link MultiLevelSplit}: an answer for each of its rows. */
public final class ProbabilityComputation {
  private static final int MAX_HORIZON = 10_000_000;
  private static final int MAX_ROWS_NAMED = 3;

  /** With so many rows for each of a cluster's slots, the rows alone keep them busy. */
  private static final int ROWS_PER_SLOT = 2;

  private final StatementRun run;
  private final MultiLevelSplit split;
  private final int labels;
  private DurabilityOptions request;

  private record NamedRow(int number, String sentence) implements Serializable {}

  public ProbabilityComputation(StatementRun run, MultiLevelSplit split) {
    this.run = run;
    this.split = split;
    labels = split.labels();
    request = split.request();
  }

  /** Returns the store's query for the result. */
  public String compute() {
    List<DurabilityQuestion> questions = questions();
    long start = System.nanoTime();
    List<DurabilityEstimate> answers = answer(questions);
    run.note(split, note(answers, start));
    warn(questions, answers);
    split.pathsTable().ifPresent(name -> storePaths(name, questions, answers));
    List<DataType> types = Rels.types(split);
    return "SELECT * FROM "
        + run.table(
            types,
            table -> {
              for (int i = 0; i < answers.size(); i++) {
                write(table, types, questions.get(i), figures(answers.get(i)), List.of());
              }
            });
  }

  private List<DurabilityQuestion> questions() {
    RowBuffer rows = run.drain(StableOrder.of(split.rows()));
    PathEventBuilder events = new PathEventBuilder(run, split);
    List<DurabilityQuestion> questions =
        IntStream.range(0, rows.size()).mapToObj(row -> question(events, rows, row)).toList();
    request = events.request();
    return questions;
  }

  /** A slot's state for the same questions. */
  private static RemoteBatches.WorkerState desk(TaskPlan replica) {
    ProbabilityComputation twin =
        new ProbabilityComputation(replica.run(), (MultiLevelSplit) replica.estimation());
    List<DurabilityQuestion> questions = twin.questions();
    return new RemoteBatches.WorkerState(
        questions, twin.request, twin.surroundings(1, share -> {}));
  }

  private DurabilityEstimator.Surroundings surroundings(int threads, DoubleConsumer progress) {
    return new DurabilityEstimator.Surroundings(run.options.confidence(), threads, progress);
  }

  /** A row's draws follow from its values, so other rows and their order change nothing. */
  private DurabilityQuestion question(PathEventBuilder events, RowBuffer rows, int row) {
    ColumnVector[] values = ColumnVector.allocate(rows.types());
    int last = values.length - 1;
    long key = StreamKeys.combine(run.options.seed(), StreamKeys.ofText("PROBABILITY"));
    for (int i = 0; i < values.length; i++) {
      values[i].setConstant(rows.chunk(row)[i], RowBuffer.position(row));
      key = i < labels ? RowKeys.combine(key, values[i], 0) : key;
    }
    ColumnVector[] loopRow = Arrays.copyOf(values, labels);
    double horizon = values[last].isNull(0) ? Double.NaN : values[last].getDouble(0);
    if (!(horizon >= 1 && horizon <= MAX_HORIZON && horizon == Math.rint(horizon))) {
      throw UlamException.invalidData(
          "The number of steps must be a whole number from 1 to 10,000,000, but is %s.%s"
              .formatted(
                  SingleRowCheck.show(values[last], 0).replaceAll("\\.0$", ""), rowOf(loopRow)));
    }
    if (request.budget().filter(steps -> steps < horizon).isPresent()) {
      throw UlamException.invalidData(
          "BUDGET counts steps, and one path may take %s. Raise it.%s"
              .formatted((int) horizon, rowOf(loopRow)));
    }
    return events.question(key, Arrays.copyOfRange(values, labels, last), loopRow, (int) horizon);
  }

  /** Many rows keep the threads busy by themselves, also while they are tuned. */
  private List<DurabilityEstimate> answer(List<DurabilityQuestion> questions) {
    PlanExecutor.Options options = run.options;
    int count = questions.size();
    Optional<ClusterDispatcher> delegation =
        ClusterDispatcher.of(run, split).filter(cluster -> count > 0 && cluster.canSend(split));
    if (delegation.isPresent() && count >= ROWS_PER_SLOT * delegation.get().cluster.slots()) {
      return answerByRows(
          delegation.get().crew(split, run::setProgress, ProbabilityComputation::desk), questions);
    }
    Optional<WorkerPool<RemoteBatches.WorkerState>> crew =
        delegation.map(cluster -> cluster.crew(split, share -> {}, ProbabilityComputation::desk));
    long fitting = Math.max(1, run.sharedBytes() / DurabilityEstimator.MEMORY_BYTES);
    int atOnce = (int) Math.max(1, Math.min(Math.min(count, options.threads()), fitting));
    DurabilityEstimate[] answers = new DurabilityEstimate[count];
    DoubleAdder done = new DoubleAdder();
    run.setProgress(0);
    WorkerThreads.forEach(
        atOnce,
        count,
        i -> {
          double[] reported = {0};
          DoubleConsumer progress =
              share -> {
                done.add(share - reported[0]);
                reported[0] = share;
                run.setProgress(Math.min(1, done.sum() / count));
              };
          DurabilityQuestion question = questions.get(i);
          DurabilityEstimator.Surroundings share =
              surroundings(options.threads() / atOnce, progress);
          answers[i] =
              naming(
                  rowOf(question.loopRow()),
                  () ->
                      crew.isEmpty()
                          ? DurabilityEstimator.answer(question, request, share)
                          : DurabilityEstimator.answer(
                              question, request, share, new RemoteBatches(crew.get(), i)));
          progress.accept(1);
        });
    return List.of(answers);
  }

  private List<DurabilityEstimate> answerByRows(
      WorkerPool<RemoteBatches.WorkerState> crew, List<DurabilityQuestion> questions) {
    return crew.map(
        IntStream.range(0, questions.size())
            .mapToObj(i -> new NamedRow(i, rowOf(questions.get(i).loopRow())))
            .toList(),
        (desk, row) -> naming(row.sentence(), () -> desk.answer(row.number())));
  }

  /** Adds a sentence about its row to an error in an answer's values. */
  private static DurabilityEstimate naming(String row, Supplier<DurabilityEstimate> answer) {
    try {
      return answer.get();
    } catch (UlamException failure) {
      throw failure.kind() == UlamException.Kind.INVALID_DATA
          ? new UlamException(failure.kind(), failure.getMessage() + row, null, failure)
          : failure;
    }
  }

  private String rowOf(ColumnVector[] loopRow) {
    return labels == 0 ? "" : " The row has " + describe(loopRow) + ".";
  }

  private String describe(ColumnVector[] loopRow) {
    return IntStream.range(0, labels)
        .mapToObj(i -> Rels.names(split).get(i) + " = " + SingleRowCheck.show(loopRow[i], 0))
        .collect(joining(", "));
  }

  private static String note(List<DurabilityEstimate> answers, long start) {
    String methods =
        answers.stream()
            .map(each -> each.method().label())
            .distinct()
            .sorted()
            .collect(joining(" and "));
    return String.format(
        Locale.ROOT,
        "%s, %,d of them for tuning%s",
        PlanPrinter.note(
            answers.stream().mapToLong(DurabilityEstimate::steps).sum(), "step", start),
        answers.stream().mapToLong(DurabilityEstimate::tuningSteps).sum(),
        methods.isEmpty() ? "" : ", by " + methods);
  }

  /** One warning for each kind of caveat, however many rows have it. */
  private void warn(List<DurabilityQuestion> questions, List<DurabilityEstimate> answers) {
    for (Diagnostic caveat : Diagnostic.values()) {
      List<String> rows =
          IntStream.range(0, answers.size())
              .filter(i -> answers.get(i).caveats().contains(caveat))
              .mapToObj(i -> "(" + describe(questions.get(i).loopRow()) + ")")
              .toList();
      if (!rows.isEmpty()) {
        int more = rows.size() - MAX_ROWS_NAMED;
        String named =
            String.join(", ", rows.subList(0, Math.min(rows.size(), MAX_ROWS_NAMED)))
                + (more > 0 ? " and " + more + " more" : "");
        run.options
            .warnings()
            .accept(caveat.message() + (labels == 0 ? "" : " This concerns " + named + "."));
      }
    }
  }

  private static List<Object> figures(DurabilityEstimate answer) {
    return List.of(
        answer.probability(),
        answer.standardError(),
        answer.low(),
        answer.high(),
        answer.method().label(),
        answer.levels(),
        answer.roots(),
        answer.steps());
  }

  private void storePaths(
      String name, List<DurabilityQuestion> questions, List<DurabilityEstimate> answers) {
    List<ColumnSchema> fields = split.pathColumns();
    List<DataType> types = fields.stream().map(ColumnSchema::type).toList();
    String rows =
        run.table(
            types,
            table -> {
              for (int i = 0; i < answers.size(); i++) {
                List<List<List<ColumnVector[]>>> paths = answers.get(i).examples();
                for (int path = 0; path < paths.size(); path++) {
                  CancellationPoint.poll();
                  for (int step = 0; step < paths.get(path).size(); step++) {
                    for (ColumnVector[] row : paths.get(path).get(step)) {
                      write(
                          table,
                          types,
                          questions.get(i),
                          List.of(path + 1, step + 1),
                          List.of(row));
                    }
                  }
                }
              }
            });
    run.storeTable(name, fields, "SELECT * FROM " + rows);
  }

  /** Writes a row of the loop row's columns, some values and some more columns. */
  private static void write(
      RowWriter table,
      List<DataType> types,
      DurabilityQuestion question,
      List<Object> values,
      List<ColumnVector> more) {
    List<ColumnVector> row = new ArrayList<>(List.of(question.loopRow()));
    values.forEach(value -> row.add(ColumnVector.constant(types.get(row.size()), value)));
    row.addAll(more);
    table.write(row.toArray(ColumnVector[]::new), 1);
  }
}
