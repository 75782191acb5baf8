package org.ulamdb.lineage;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.Casts;
import org.ulamdb.function.FunctionProperties;
import org.ulamdb.function.FunctionProperties.Nulls;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.function.ScalarArgument;
import org.ulamdb.function.ScalarCall;
import org.ulamdb.function.ScalarKernel;
import org.ulamdb.function.library.ScalarFunctions;

/**
 * The operator of a {@link ComputedTerm} term: a scalar function resolved for its operands' types,
 * or a connective such as AND or IF.
 */
public final class TermOperation {
  private static final Map<List<Object>, TermOperation> BUILT_IN = new ConcurrentHashMap<>();

  private final String name;
  private final DataType result;
  private final boolean canFail;
  private final Supplier<ScalarKernel> kernel;

  /** Tells apart functions that share a name, such as the cdfs of two families. */
  private final String definition;

  private final FunctionProperties properties;
  private final OperatorKind kind;
  private final Nulls nulls;

  private TermOperation(
      String name,
      DataType result,
      boolean canFail,
      Supplier<ScalarKernel> kernel,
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

  public static TermOperation of(String name, ScalarCall call) {
    List<String> operands = call.parameters().stream().map(DataType::toString).toList();
    String definition = name + " " + call.sql().apply(operands) + " " + call.result();
    return new TermOperation(
        name, call.result(), call.canFail(), call.kernel(), definition, call.properties());
  }

  /** A built-in function, for operands that already have its parameters' types. */
  static TermOperation function(String name, List<DataType> operands) {
    return BUILT_IN.computeIfAbsent(
        List.of(name, operands),
        key ->
            of(
                name,
                ScalarFunctions.find(name)
                    .orElseThrow()
                    .bind(operands.stream().map(ScalarArgument::of).toList())));
  }

  static TermOperation toDouble(DataType from) {
    return BUILT_IN.computeIfAbsent(
        List.of(OperatorKind.CAST, from), key -> of("cast", Casts.bind(from, DataType.DOUBLE)));
  }

  static TermOperation exact(DataType to) {
    return BUILT_IN.computeIfAbsent(
        List.of(OperatorKind.EXACT, to),
        key ->
            of(
                "exact",
                Casts.bind(DataType.DOUBLE, to)
                    .with(FunctionProperties.of(OperatorKind.EXACT, Nulls.STRICT))));
  }

  /** An operation that SQL has no function for. Its name and result must say all that it does. */
  static TermOperation opaque(String name, DataType result, Supplier<ScalarKernel> kernel) {
    return new TermOperation(
        name, result, false, kernel, name + " " + result, FunctionProperties.UNKNOWN);
  }

  static TermOperation connective(
      OperatorKind kind, Nulls nulls, DataType result, Supplier<ScalarKernel> kernel) {
    String name = kind.name().toLowerCase(Locale.ROOT);
    return new TermOperation(
        name, result, false, kernel, name + " " + result, FunctionProperties.of(kind, nulls));
  }

  static TermOperation choice(DataType type) {
    return BUILT_IN.computeIfAbsent(
        List.of(OperatorKind.IF, type),
        key ->
            connective(OperatorKind.IF, Nulls.ONLY_IF_ANY, type, () -> ConnectiveKernels::choose));
  }

  /** The name as the query wrote it, which may be an alias. Analysis goes by {@link #kind}. */
  public String name() {
    return name;
  }

  public OperatorKind kind() {
    return kind;
  }

  public FunctionProperties properties() {
    return properties;
  }

  public DataType result() {
    return result;
  }

  public boolean canFail() {
    return canFail;
  }

  /** A kernel for one thread. */
  public ScalarKernel newKernel() {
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
    ColumnVector value = new ColumnVector(result);
    ColumnVector[] arguments = new ColumnVector[operands.size()];
    Arrays.setAll(arguments, i -> operands.get(i).toVector());
    newKernel().apply(arguments, 1, value);
    return Term.Constant.at(value, 0);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TermOperation that && definition.equals(that.definition);
  }

  @Override
  public int hashCode() {
    return definition.hashCode();
  }
}
