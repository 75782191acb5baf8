package org.ulamdb.lineage;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.function.Argument;
import org.ulamdb.function.Casts;
import org.ulamdb.function.FunctionProperties;
import org.ulamdb.function.FunctionProperties.Nulls;
import org.ulamdb.function.Functions;
import org.ulamdb.function.Kernel;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.function.ScalarCall;

/**
 * The operator of a {@link Computed} term: a scalar function resolved for its operands' types, or a
 * connective such as AND or IF.
 */
public final class Operation {
  private static final Map<List<Object>, Operation> BUILT_IN = new ConcurrentHashMap<>();

  private final String name;
  private final Type result;
  private final boolean canFail;
  private final Supplier<Kernel> kernel;

  /** Tells apart functions that share a name, such as the cdfs of two families. */
  private final String definition;

  private final FunctionProperties properties;
  private final OperatorKind kind;
  private final Nulls nulls;

  private Operation(
      String name,
      Type result,
      boolean canFail,
      Supplier<Kernel> kernel,
      String definition,
      FunctionProperties properties) {
    this.name = name;
    this.result = result;
    this.canFail = canFail;
    this.kernel = kernel;
    this.definition = definition;
    this.properties = properties;
    kind = properties.kind();
    nulls = properties.nulls();
  }

  public static Operation of(String name, ScalarCall call) {
    List<String> operands = call.parameters().stream().map(Type::toString).toList();
    String definition = name + " " + call.sql().apply(operands) + " " + call.result();
    return new Operation(
        name, call.result(), call.canFail(), call.kernel(), definition, call.properties());
  }

  /** A built-in function, for operands that already have its parameters' types. */
  static Operation function(String name, List<Type> operands) {
    return BUILT_IN.computeIfAbsent(
        List.of(name, operands),
        key ->
            of(
                name,
                Functions.find(name)
                    .orElseThrow()
                    .bind(operands.stream().map(Argument::of).toList())));
  }

  static Operation toDouble(Type from) {
    return BUILT_IN.computeIfAbsent(
        List.of(OperatorKind.CAST, from), key -> of("cast", Casts.bind(from, Type.DOUBLE)));
  }

  static Operation exact(Type to) {
    return BUILT_IN.computeIfAbsent(
        List.of(OperatorKind.EXACT, to),
        key ->
            of(
                "exact",
                Casts.bind(Type.DOUBLE, to)
                    .with(FunctionProperties.of(OperatorKind.EXACT, Nulls.STRICT))));
  }

  /** An operation that SQL has no function for. Its name and result must say all that it does. */
  static Operation opaque(String name, Type result, Supplier<Kernel> kernel) {
    return new Operation(
        name, result, false, kernel, name + " " + result, FunctionProperties.UNKNOWN);
  }

  static Operation connective(
      OperatorKind kind, Nulls nulls, Type result, Supplier<Kernel> kernel) {
    String name = kind.name().toLowerCase(Locale.ROOT);
    return new Operation(
        name, result, false, kernel, name + " " + result, FunctionProperties.of(kind, nulls));
  }

  static Operation choice(Type type) {
    return BUILT_IN.computeIfAbsent(
        List.of(OperatorKind.IF, type),
        key -> connective(OperatorKind.IF, Nulls.ONLY_IF_ANY, type, () -> Connectives::choose));
  }

  /** The name as the query wrote it, which may be an alias. Analysis goes by {@link #kind}. */
  public String name() {
    return name;
  }

  public OperatorKind kind() {
    return kind;
  }

  FunctionProperties properties() {
    return properties;
  }

  public Type result() {
    return result;
  }

  public boolean canFail() {
    return canFail;
  }

  /** A kernel for one thread. */
  public Kernel newKernel() {
    return kernel.get();
  }

  /** Whether it takes any number of operands, and may be applied to parts of them first. */
  boolean isAssociative() {
    return kind == OperatorKind.AND || kind == OperatorKind.OR || isExtreme();
  }

  boolean mayGiveNull(List<Term> operands) {
    if (kind == OperatorKind.IF) {
      return operands.get(1).mayBeNull() || operands.get(2).mayBeNull();
    }
    if (nulls == Nulls.NEVER || nulls == Nulls.UNKNOWN) {
      return nulls == Nulls.UNKNOWN;
    }
    int nullable = 0;
    for (int i = 0; i < operands.size(); i++) {
      nullable += operands.get(i).mayBeNull() ? 1 : 0;
    }
    return nulls == Nulls.IF_ALL ? nullable == operands.size() : nullable > 0;
  }

  /** Whether it is known to give NULL exactly where an operand is NULL. */
  public boolean isStrict() {
    return nulls == Nulls.STRICT;
  }

  /** Whether it is {@code greatest} or {@code least}, which leave out NULLs. */
  public boolean isExtreme() {
    return kind == OperatorKind.GREATEST || kind == OperatorKind.LEAST;
  }

  /** Applies it to constants. */
  public Term.Constant apply(List<Term.Constant> operands) {
    Vector value = new Vector(result);
    Vector[] arguments = new Vector[operands.size()];
    Arrays.setAll(arguments, i -> operands.get(i).toVector());
    newKernel().apply(arguments, 1, value);
    return Term.Constant.at(value, 0);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Operation that && definition.equals(that.definition);
  }

  @Override
  public int hashCode() {
    return definition.hashCode();
  }
}
