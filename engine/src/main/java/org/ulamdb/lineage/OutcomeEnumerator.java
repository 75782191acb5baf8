package org.ulamdb.lineage;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.TailSide;

/** Enumerates the support of a term, where it has few values. */
public final class OutcomeEnumerator {
  private static final int LIMIT = 1 << 12;

  /** The logarithm of the least positive DOUBLE. */
  private static final double LAST_TAIL = -745;

  private OutcomeEnumerator() {}

  /** Every value whose probability a DOUBLE can hold, and perhaps some that it cannot take. */
  public static Optional<List<Constant>> of(Term term) {
    if (term instanceof Constant constant) {
      return Optional.of(List.of(constant));
    }
    if (term.type().equals(DataType.BOOLEAN)) {
      return Optional.of(withNull(term, Stream.of(Term.FALSE, Term.TRUE)));
    }
    if (term instanceof ComputedTerm computed) {
      return ofComputed(computed).or(() -> ofWholeNumbers(term));
    }
    RandomVariable variable = ((Term.Drawn) term).variable();
    if (variable.isChoice()) {
      return ofChoice(variable.tables().get(0), term.type());
    }
    if (term.type().isInteger()
        && variable.call().properties().support() == ValueSupport.UNIT_INTERVAL) {
      return Optional.of(withNull(term, integers(term.type(), 0, 1)));
    }
    return ofWholeNumbers(term);
  }

  /**
   * An integer or a rounded number, whose variables go as far as a DOUBLE has probabilities for.
   */
  private static Optional<List<Constant>> ofWholeNumbers(Term term) {
    boolean rounded =
        term instanceof ComputedTerm call
            && call.operands().size() == 1
            && call.is(OperatorKind.ROUND);
    if (!term.type().isInteger() && !(rounded && term.type().equals(DataType.DOUBLE))) {
      return Optional.empty();
    }
    ValueBounds bounds =
        ValueBounds.of(
            term,
            cell -> cell.variable().distribution().map(OutcomeEnumerator::reach).orElse(null));
    if (bounds.isAlwaysNull()
        || !(bounds.greatest() - bounds.least() < LIMIT)
        || Math.abs(bounds.least()) > 0x1p52) {
      return Optional.empty();
    }
    Stream<Constant> values =
        integers(
            term.type(), (long) Math.floor(bounds.least()), (long) Math.ceil(bounds.greatest()));
    return Optional.of(bounds.mayBeNull() ? withNull(term, values) : values.toList());
  }

  private static ValueBounds reach(Distribution law) {
    return law.maximum() - law.minimum() < LIMIT
        ? new ValueBounds(law.minimum(), law.maximum(), false)
        : new ValueBounds(
            law.inverseLogTail(LAST_TAIL, TailSide.LOWER),
            law.inverseLogTail(LAST_TAIL, TailSide.UPPER),
            false);
  }

  private static Stream<Constant> integers(DataType type, long least, long greatest) {
    return LongStream.rangeClosed(least, greatest)
        .mapToObj(value -> type.isInteger() ? new Constant(type, value) : Term.of((double) value));
  }

  private static List<Constant> withNull(Term term, Stream<Constant> values) {
    Stream<Constant> nulls =
        term.mayBeNull() ? Stream.of(new Constant(term.type(), null)) : Stream.of();
    return Stream.concat(values, nulls).toList();
  }

  private static Optional<List<Constant>> ofChoice(RandomVariable.Table table, DataType type) {
    Constant none = new Constant(type, null);
    if (table instanceof RandomVariable.Table.Random random) {
      return union(Stream.concat(random.rows().stream().map(row -> row.get(0)), Stream.of(none)));
    }
    ParameterTable rows = ((RandomVariable.Table.Fixed) table).rows();
    if (rows.rows() > LIMIT) {
      return Optional.empty();
    }
    boolean nullWeight = rows.width() > 1 && rows.column(1).hasNulls();
    return union(
        Stream.concat(
            IntStream.range(0, rows.rows()).mapToObj(row -> Constant.at(rows.column(0), row)),
            nullWeight ? Stream.of(none) : Stream.of()));
  }

  private static Optional<List<Constant>> union(Stream<? extends Term> terms) {
    Set<Constant> all = new LinkedHashSet<>();
    for (Term term : terms.toList()) {
      Optional<List<Constant>> values = of(term);
      if (values.isEmpty() || all.size() > LIMIT) {
        return Optional.empty();
      }
      all.addAll(values.get());
    }
    return Optional.of(List.copyOf(all));
  }

  private static Optional<List<Constant>> ofComputed(ComputedTerm term) {
    if (term.is(OperatorKind.IF)) {
      return union(term.operands().stream().skip(1));
    }
    List<List<Constant>> operands = new ArrayList<>();
    long combinations = 1;
    for (Term operand : term.operands()) {
      Optional<List<Constant>> values = of(operand);
      combinations *= values.map(List::size).orElse(LIMIT + 1);
      if (combinations > LIMIT) {
        return Optional.empty();
      }
      operands.add(values.orElseThrow());
    }
    Set<Constant> results = new LinkedHashSet<>();
    for (List<Constant> combination : Lists.cartesianProduct(operands)) {
      try {
        results.add(term.operation().apply(combination));
      } catch (UlamException e) {
        // It is no outcome. If a world has these operands, the term itself fails there.
      }
    }
    return results.isEmpty() ? Optional.empty() : Optional.of(List.copyOf(results));
  }

  /** Gives a row for each outcome of those of some columns whose outcomes can be listed. */
  public static void split(CTableRow row, List<Integer> columns, Consumer<CTableRow> consumer) {
    if (columns.isEmpty()) {
      CTable.passOn(row, consumer);
      return;
    }
    Term term = row.value(columns.get(0));
    List<Integer> rest = columns.subList(1, columns.size());
    Optional<List<Constant>> outcomes = term instanceof Constant ? Optional.empty() : of(term);
    if (outcomes.isEmpty()) {
      split(row, rest, consumer);
      return;
    }
    for (Constant outcome :
        outcomes.get().stream().map(OutcomeEnumerator::withoutMinusZero).distinct().toList()) {
      Term takesIt =
          outcome.value() == null ? Terms.call("is null", term) : Terms.call("=", term, outcome);
      split(row.with(columns.get(0), outcome).where(takesIt), rest, consumer);
    }
  }

  /** Minus zero is the same key as zero. */
  public static Constant withoutMinusZero(Constant key) {
    return key.value() instanceof Double real ? Term.of(real + 0.0) : key;
  }
}
