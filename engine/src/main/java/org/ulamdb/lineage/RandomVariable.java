package org.ulamdb.lineage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.vg.ChoiceLaw;
import org.ulamdb.vg.JointNormalLaw;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.UnivariateLaw;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgFunction;
import org.ulamdb.vg.VgGenerator;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.family.DistributionFamily;

/**
 * A random variable, or a vector of them: one VG call for one row. Variables with different keys
 * are independent, given their arguments. Two with the same key are the same variable, though their
 * guards may differ.
 */
public final class RandomVariable {
  private final VgCall call;
  private final long key;
  private final List<Term> arguments;
  private final List<Table> tables;
  private final Term guard;
  private final ThreadLocal<VgGenerator> generators;
  private final boolean fixed;
  private final boolean mayGiveNull;

  // Made on first use. Threads that race make equal, immutable copies.
  private @Nullable Distribution distribution;
  private volatile boolean asked;
  private volatile long @Nullable [] keys;

  /** A table argument. */
  public sealed interface Table {
    /** The same in all worlds. */
    record Fixed(ParameterTable rows) implements Table {}

    /** Rows that exist in all worlds, and have random values. */
    record Random(List<List<Term>> rows) implements Table {}
  }

  /** Takes a generator of the call for each thread, to be asked what it knows. */
  RandomVariable(
      VgCall call,
      long key,
      List<Term> arguments,
      List<Table> tables,
      Term guard,
      ThreadLocal<VgGenerator> generators) {
    this.call = call;
    this.key = key;
    this.arguments = List.copyOf(arguments);
    this.tables = List.copyOf(tables);
    this.generators = generators;
    boolean allFixed = true;
    boolean anyNull = false;
    for (Term argument : this.arguments) {
      allFixed &= argument instanceof Term.Constant;
      anyNull |= argument.mayBeNull();
    }
    for (Table table : this.tables) {
      allFixed &= table instanceof Table.Fixed;
      anyNull |= !(table instanceof Table.Fixed known) || known.rows().hasNulls();
    }
    fixed = allFixed;
    this.guard = fixed ? Term.TRUE : guard;
    mayGiveNull = anyNull || !call.properties().nullOnlyFromNull();
  }

  /** Makes the values of variables that the query does not have, from a call of one value. */
  public static BiFunction<Long, List<Term>, Term.Drawn> maker(VgCall call) {
    ThreadLocal<VgGenerator> generators =
        ThreadLocal.withInitial(() -> call.generator().create(RandomNumberSource.KEYED_HASH));
    return (key, arguments) ->
        new Term.Drawn(
            new RandomVariable(call, key, arguments, List.of(), Term.TRUE, generators), 0, 0);
  }

  /** The same for a family, with its first few parameters. */
  public static BiFunction<Long, List<Term>, Term.Drawn> maker(
      DistributionFamily family, int arguments) {
    return maker(
        family.bind(
            Collections.nCopies(arguments, new VgFunction.Scalar(null, DataType.DOUBLE)),
            List.of()));
  }

  /** The same variable with other scalar arguments. */
  public RandomVariable with(List<Term> newArguments) {
    return with(newArguments, tables, guard);
  }

  /** The same variable with another table as its only table argument. */
  public RandomVariable withTable(ParameterTable table) {
    return with(arguments, List.of(new Table.Fixed(table)), guard);
  }

  RandomVariable with(List<Term> newArguments, List<Table> newTables, Term newGuard) {
    return new RandomVariable(call, key, newArguments, newTables, newGuard, generators);
  }

  /** One cell of what it gives. A family gives NULL for a NULL argument. */
  Term cell(long row, int column) {
    for (int i = 0; mayGiveNull && i < arguments.size(); i++) {
      if (arguments.get(i) instanceof Term.Constant known
          && known.value() == null
          && call.rows() instanceof VgCall.Rows.One
          && generators.get() instanceof UnivariateLaw law
          && law.isStrict(i)) {
        return new Term.Constant(call.outputs().get(column).type(), null);
      }
    }
    return new Term.Drawn(this, row, column);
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
    return fixed;
  }

  /** Its distribution, if it is of a one-value family and its arguments are fixed and not NULL. */
  public Optional<Distribution> distribution() {
    if (!asked) {
      distribution =
          fixed && generators.get() instanceof UnivariateLaw law
              ? law.given(scalars()).orElse(null)
              : null;
      asked = true;
    }
    return Optional.ofNullable(distribution);
  }

  /** A moment that a plug-in states without a distribution. */
  public OptionalDouble moment(int order) {
    return fixed && generators.get() instanceof UnivariateLaw law
        ? law.moment(scalars(), order)
        : OptionalDouble.empty();
  }

  /** The position of its mean among its arguments, or −1. */
  public int meanArgument() {
    return call.properties().meanArgument();
  }

  /** Whether it chooses one of the values in the first column of its table. */
  boolean isChoice() {
    return generators.get() instanceof ChoiceLaw;
  }

  /** What it chooses from, if that is a fixed table. */
  public Optional<ChoiceLaw.Choices> choices() {
    return fixed && generators.get() instanceof ChoiceLaw law
        ? Optional.of(law.choices(fixedTables()))
        : Optional.empty();
  }

  /** The value of one of its rows, if they are jointly normal with fixed parameters. */
  public Optional<JointNormalLaw.Mix> mix(long row) {
    return isJointlyNormal()
        ? ((JointNormalLaw) generators.get()).mix(scalars(), fixedTables(), row)
        : Optional.empty();
  }

  public boolean isJointlyNormal() {
    return fixed && !tables.isEmpty() && generators.get() instanceof JointNormalLaw;
  }

  private ColumnVector[] scalars() {
    ColumnVector[] scalars = new ColumnVector[arguments.size()];
    Arrays.setAll(scalars, i -> ((Term.Constant) arguments.get(i)).toVector());
    return scalars;
  }

  private List<ParameterTable> fixedTables() {
    return tables.stream().map(table -> ((Table.Fixed) table).rows()).toList();
  }

  /** Its own key and those of the variables that its arguments depend on. */
  long[] keys() {
    long[] known = keys;
    if (known == null) {
      known = new long[] {key};
      known =
          fixed ? known : VariableKeys.union(known, VariableKeys.union(inputs(), Term::variables));
      keys = known;
    }
    return known;
  }

  boolean mayGiveNull() {
    return mayGiveNull;
  }

  /** The scalar arguments, and then the cells of the random tables row by row. */
  public List<Term> inputs() {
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
        || (other instanceof RandomVariable that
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
