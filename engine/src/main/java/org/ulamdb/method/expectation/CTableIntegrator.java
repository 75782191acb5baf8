package org.ulamdb.method.expectation;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.RowWriter;
import org.ulamdb.estimate.Diagnostic;
import org.ulamdb.exec.runtime.WorkerThreads;
import org.ulamdb.lineage.AggregateOrigin;
import org.ulamdb.lineage.CTable;
import org.ulamdb.lineage.CTableRow;
import org.ulamdb.lineage.ComputedTerm;
import org.ulamdb.lineage.NoLineageException;
import org.ulamdb.lineage.SubtermVisitor;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.lineage.event.Continuity;
import org.ulamdb.method.expectation.exact.ExactAttempts;
import org.ulamdb.method.expectation.exact.IntegrationBudget;
import org.ulamdb.method.expectation.exact.IntegrationMode;
import org.ulamdb.method.expectation.exact.IntegrationSettings;
import org.ulamdb.method.expectation.exact.IntegrationTechnique;
import org.ulamdb.method.expectation.exact.NoFormulaException;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.spi.UlamException;

/**
 * Integrates the rows of a c-table as they are derived, in batches that threads share.
 *
 * <p>A row that is sampled has random numbers of its own, keyed by its terms. So the errors of a
 * sum's rows are independent even if they share variables, and no answer depends on the threads.
 */
public final class CTableIntegrator {
  private static final int BATCH = 1 << 12;
  private static final int TASK = 1 << 7;
  private static final int BYTES_PER_KEY = 64;
  private static final int BYTES_PER_INTEGRAL = 100;

  // Rows with many variables each, or split into many outcomes, may cost this much over bundles.
  private static final int MANY_VARIABLES = 64;
  private static final int EXCESS = 32;
  private static final int LEEWAY = 1 << 18;

  /** With more rows to sample and no condition to aim at, bundles do the same in less time. */
  private static final int MANY_PIECES = 2000;

  /** A c-table, and what is known of its size. */
  public interface Source {
    CTable rows();

    /** The rows that have been read from the store, or held on the way. */
    long inputRows();

    /** The number of its rows, or of those that they aggregate. It may take a pass over them. */
    long pieces();

    /** Whether a row comes once for each outcome of a random key. */
    boolean splits();
  }

  private final IntegrationRequest request;
  private final IntegrationSettings setup;
  private final Source source;
  private final IntegralWriter results;
  private final List<CTableRow> batch = new ArrayList<>();
  private final Map<List<Constant>, RowEstimates> merged = new LinkedHashMap<>();
  private final Map<Long, Integer> occurrences = new HashMap<>();
  private final Map<IntegrationTechnique, Long> methods = new EnumMap<>(IntegrationTechnique.class);
  private final Set<Diagnostic> caveats = EnumSet.noneOf(Diagnostic.class);
  private @Nullable IntegrationBudget effort;
  private long rows;
  private long variables;

  /** What became of a row. It has no answer if its condition cannot hold. */
  private record Outcome(
      @Nullable RowEstimates answer, Set<IntegrationTechnique> methods, Set<Diagnostic> caveats) {}

  public CTableIntegrator(
      IntegrationRequest request, IntegrationSettings setup, Source source, RowWriter writer) {
    this.request = request;
    this.setup = setup;
    this.source = source;
    results = new IntegralWriter(request, writer, caveats);
  }

  /**
   * Writes the result.
   *
   * @throws NoLineageException if the query must run on bundles after all. Some rows may have been
   *     written.
   */
  public IntegrationReport run() {
    source.rows().forEach(this::add);
    integrateBatch(true);
    if (request.always() && request.merges()) {
      merged.putIfAbsent(List.of(), new RowEstimates(request.integrals().size()));
    }
    merged.forEach(results::add);
    String used =
        methods.entrySet().stream()
            .map(
                each ->
                    String.format(Locale.ROOT, "%s (%,d)", each.getKey().label, each.getValue()))
            .collect(joining(", "));
    return IntegrationReport.of(
        results.flush(), used.isEmpty() ? IntegrationTechnique.FORMULA.label : used, caveats);
  }

  private void add(CTableRow row) {
    int size = row.condition().variables().length;
    for (Term value : row.values()) {
      size = Math.max(size, value.variables().length);
    }
    variables += size > MANY_VARIABLES ? size : 0;
    rows++;
    if (setup.mode() == IntegrationMode.AUTO
        && Math.max(variables, source.splits() ? rows : 0) > EXCESS * source.inputRows() + LEEWAY) {
      throw new NoLineageException(
          variables > rows
              ? "many rows that each depend on many variables"
              : "a random key with many outcomes");
    }
    batch.add(row);
    if (batch.size() == BATCH) {
      integrateBatch(false);
    }
  }

  private void integrateBatch(boolean last) {
    List<List<Constant>> keys = batch.stream().map(this::keysOf).toList();
    @Nullable Outcome[] outcomes = new Outcome[batch.size()];
    WorkerThreads.forEach(
        setup.threads(),
        (batch.size() + TASK - 1) / TASK,
        task -> {
          CancellationPoint.poll();
          for (int i = task * TASK; i < Math.min(batch.size(), (task + 1) * TASK); i++) {
            outcomes[i] = quickly(batch.get(i));
          }
        });
    int[] hard = IntStream.range(0, outcomes.length).filter(i -> outcomes[i] == null).toArray();
    if (hard.length > 0) {
      IntegrationBudget allowed = effort(last);
      long[] streams = Arrays.stream(hard).mapToLong(i -> streamOf(batch.get(i))).toArray();
      WorkerThreads.forEach(
          setup.threads(),
          hard.length,
          i -> outcomes[hard[i]] = integrate(batch.get(hard[i]), allowed, streams[i]));
    }
    for (int i = 0; i < outcomes.length; i++) {
      record(keys.get(i), requireNonNull(outcomes[i]));
    }
    batch.clear();
  }

  private List<Constant> keysOf(CTableRow row) {
    for (int column = 0; column < request.shown(); column++) {
      if (!(row.value(column) instanceof Constant) && Continuity.isContinuous(row.value(column))) {
        throw UlamException.invalidStatement(
            "The value %s is random and has no outcome that can be listed beside a probability. Write expectation(...) around it, round it, or leave it out."
                .formatted(NoFormulaException.text(row.value(column))));
      }
    }
    return List.copyOf(
        row.constants(
            request.merges() ? request.keys() : request.keys().subList(0, request.shown())));
  }

  private @Nullable Outcome quickly(CTableRow row) {
    try {
      return integrate(row, null, 0);
    } catch (ExactAttempts.NotQuick e) {
      return null;
    }
  }

  private Outcome integrate(CTableRow row, @Nullable IntegrationBudget allowed, long stream) {
    ExactAttempts exact = new ExactAttempts(allowed);
    RowEstimates answer =
        new RowIntegrator(row, request.integrals(), setup, exact, stream).integrate();
    if (allowed != null
        && request.certain()
        && allowed.pieces() > MANY_PIECES
        && exact.methods.equals(EnumSet.of(IntegrationTechnique.PLAIN))) {
      throw new NoLineageException("many rows that have no formula and no condition");
    }
    return new Outcome(answer, exact.methods, exact.caveats);
  }

  private IntegrationBudget effort(boolean last) {
    if (effort == null) {
      // A few groups may hold many rows, but only their sums are sampled row by row.
      long pieces =
          last && rows == batch.size()
              ? batch.stream().mapToLong(this::piecesOf).sum()
              : source.pieces();
      effort = new IntegrationBudget(setup, Math.max(1, pieces));
    }
    return effort;
  }

  private long piecesOf(CTableRow row) {
    long pieces = 1;
    for (Integral integral : request.integrals()) {
      AggregateOrigin group =
          integral.column() >= 0 && row.value(integral.column()) instanceof ComputedTerm value
              ? value.origin()
              : null;
      if (group != null && integral.kind() != Integral.Kind.PROBABILITY && group.isAdditive()) {
        pieces = Math.max(pieces, group.values().size());
      }
    }
    return pieces;
  }

  /** Rows that are alike are told apart by their order, which then cannot matter. */
  private long streamOf(CTableRow row) {
    long fingerprint = SubtermVisitor.fingerprint(List.of(row.condition()));
    for (Term value : row.values()) {
      fingerprint = StreamKeys.combine(fingerprint, SubtermVisitor.fingerprint(List.of(value)));
    }
    return StreamKeys.combine(
        StreamKeys.combine(setup.seed(), fingerprint),
        occurrences.merge(fingerprint, 1, Integer::sum));
  }

  private void record(List<Constant> keys, Outcome outcome) {
    RowEstimates answer = outcome.answer();
    if (answer == null) {
      return;
    }
    outcome.methods().forEach(method -> methods.merge(method, 1L, Long::sum));
    caveats.addAll(outcome.caveats());
    if (!request.merges()) {
      results.add(keys, answer);
      return;
    }
    if (answer.samples != null && merged.containsKey(keys)) {
      throw new NoLineageException("a histogram of a group that comes in several parts");
    }
    merged.merge(keys, answer, (first, second) -> first.merge(second, request.integrals()));
    long bytes =
        BYTES_PER_KEY * (2L + keys.size()) + (long) BYTES_PER_INTEGRAL * answer.estimates.length;
    if (merged.size() * bytes > setup.memoryBytes()) {
      throw new NoLineageException("more rows than memory_limit leaves room for");
    }
  }
}
