package org.ulamdb.lineage;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.OperatorKind;

/**
 * An inner node of a {@link Term}: an operation applied to other terms. {@link Terms} makes them.
 */
public final class ComputedTerm implements Term {
  private final TermOperation operation;
  private final List<Term> operands;
  private final Term guard;
  private final int hash;
  private final boolean mayBeNull;
  private final @Nullable AggregateOrigin origin;
  private volatile long @Nullable [] variables;

  /** The last term found equal, lest two copies of a shared part be compared once for each use. */
  private @Nullable ComputedTerm twin;

  ComputedTerm(TermOperation operation, List<Term> operands, Term guard) {
    this(operation, operands, guard, null);
  }

  private ComputedTerm(
      TermOperation operation, List<Term> operands, Term guard, @Nullable AggregateOrigin origin) {
    this.origin = origin;
    this.operation = operation;
    this.operands = List.copyOf(operands);
    this.guard = guard;
    hash = 31 * (31 * operation.hashCode() + hash(operands)) + guard.hashCode();
    mayBeNull = operation.mayGiveNull(operands);
  }

  private static int hash(List<Term> operands) {
    int hash = 0;
    for (int i = 0; i < operands.size(); i++) {
      hash = 31 * hash + operands.get(i).hashCode();
    }
    return hash;
  }

  /** An equal term that knows which aggregate it is, if it is computed. */
  static Term from(@Nullable AggregateOrigin origin, Term term) {
    return origin != null && term instanceof ComputedTerm plain
        ? new ComputedTerm(plain.operation, plain.operands, plain.guard, origin)
        : term;
  }

  /** The aggregate that it is the value of, if that is known. */
  public @Nullable AggregateOrigin origin() {
    return origin;
  }

  public Term operand(int position) {
    return operands.get(position);
  }

  public TermOperation operation() {
    return operation;
  }

  public List<Term> operands() {
    return operands;
  }

  /** Where it is safe to compute. It is TRUE for an operation that cannot fail. */
  public Term guard() {
    return guard;
  }

  public OperatorKind kind() {
    return operation.kind();
  }

  public boolean is(OperatorKind kind) {
    return operation.kind() == kind;
  }

  @Override
  public DataType type() {
    return operation.result();
  }

  @Override
  public boolean mayBeNull() {
    return mayBeNull;
  }

  @Override
  public long[] variables() {
    long[] known = variables;
    if (known == null) {
      known = VariableKeys.union(operands, Term::variables);
      variables = known;
    }
    return known;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof ComputedTerm that && hash == that.hash && isAlike(that));
  }

  @SuppressWarnings("ReferenceEquality") // The twin saves just the comparison by value.
  private boolean isAlike(ComputedTerm other) {
    if (other == twin) {
      return true;
    }
    boolean alike =
        operation.equals(other.operation)
            && operands.equals(other.operands)
            && guard.equals(other.guard);
    twin = alike ? other : twin;
    return alike;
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
