package org.ulamdb.lineage;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Type;

/** An operation on terms. {@link Terms} makes them. */
public final class Computed implements Term {
  private final Operation operation;
  private final List<Term> operands;
  private final Term guard;
  private final int hash;
  private final boolean mayBeNull;

  Computed(Operation operation, List<Term> operands, Term guard) {
    this.operation = operation;
    this.operands = List.copyOf(operands);
    this.guard = guard;
    hash = 31 * (31 * operation.hashCode() + operands.hashCode()) + guard.hashCode();
    mayBeNull = operation.mayGiveNull(operands);
  }

  public Operation operation() {
    return operation;
  }

  public List<Term> operands() {
    return operands;
  }

  /** Where it is safe to compute. It is TRUE for an operation that cannot fail. */
  public Term guard() {
    return guard;
  }

  /** Whether its operation has a name, which for a function or an operator is the one in SQL. */
  public boolean is(String name) {
    return operation.name().equals(name);
  }

  @Override
  public Type type() {
    return operation.result();
  }

  @Override
  public boolean mayBeNull() {
    return mayBeNull;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Computed that
            && hash == that.hash
            && operation.equals(that.operation)
            && operands.equals(that.operands)
            && guard.equals(that.guard));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return operation.name() + operands;
  }
}
