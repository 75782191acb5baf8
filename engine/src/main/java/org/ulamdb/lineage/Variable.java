package org.ulamdb.lineage;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Vector;
import org.ulamdb.vg.Law;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.distribution.Distribution;

/**
 * One VG call for one row. Variables with different keys are independent, given their arguments.
 * Two with the same key are the same variable, though their guards may differ.
 */
public final class Variable {
  private final VgCall call;
  private final long key;
  private final List<Term> arguments;
  private final List<Table> tables;
  private final Term guard;
  private final boolean mayGiveNull;

  /** A table argument. */
  public sealed interface Table {
    /** The same in all worlds. */
    record Fixed(ParameterTable rows) implements Table {}

    /** Rows that exist in all worlds, and have random values. */
    record Random(List<List<Term>> rows) implements Table {}
  }

  Variable(
      VgCall call, long key, List<Term> arguments, List<Table> tables, Term guard, boolean family) {
    this.call = call;
    this.key = key;
    this.arguments = List.copyOf(arguments);
    this.tables = List.copyOf(tables);
    this.guard = hasFixedArguments() ? Term.TRUE : guard;
    mayGiveNull = !family || arguments.stream().anyMatch(Term::mayBeNull);
  }

  public VgCall call() {
    return call;
  }

  /** The key of its random stream. */
  public long key() {
    return key;
  }

  /** The scalar arguments. */
  public List<Term> arguments() {
    return arguments;
  }

  public List<Table> tables() {
    return tables;
  }

  /** Where its random arguments are known to be valid. Elsewhere they are taken as NULL. */
  public Term guard() {
    return guard;
  }

  /** Whether no argument depends on another variable. */
  public boolean hasFixedArguments() {
    return arguments.stream().allMatch(Term.Constant.class::isInstance)
        && tables.stream().allMatch(Table.Fixed.class::isInstance);
  }

  /** Its distribution, if it is of a one-value family and its arguments are fixed and not NULL. */
  public Optional<Distribution> distribution() {
    if (!hasFixedArguments()) {
      return Optional.empty();
    }
    Vector[] scalars =
        arguments.stream().map(each -> ((Term.Constant) each).toVector()).toArray(Vector[]::new);
    return call.generator().get() instanceof Law law ? law.given(scalars) : Optional.empty();
  }

  boolean mayGiveNull() {
    return mayGiveNull;
  }

  /** The scalar arguments, and then the cells of the random tables row by row. */
  List<Term> inputs() {
    List<Term> inputs = new ArrayList<>(arguments);
    for (Table table : tables) {
      if (table instanceof Table.Random random) {
        random.rows().forEach(inputs::addAll);
      }
    }
    return inputs;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Variable that
            && key == that.key
            && arguments.equals(that.arguments)
            && guard.equals(that.guard));
  }

  @Override
  public int hashCode() {
    return Long.hashCode(key);
  }

  @Override
  public String toString() {
    return call.name() + arguments;
  }
}
