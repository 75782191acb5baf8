package org.ulamdb.lineage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.function.Argument;
import org.ulamdb.function.Casts;
import org.ulamdb.function.Functions;
import org.ulamdb.function.Kernel;
import org.ulamdb.function.ScalarCall;

/** A scalar function resolved for its operands' types, or one of the connectives named here. */
public final class Operation {
  public static final String AND = "and";
  public static final String OR = "or";

  /** The second operand where the first is true, else the third. */
  public static final String IF = "if";

  /** The sum of any number of DOUBLEs, in which NULL counts as 0. */
  public static final String TOTAL = "total";

  public static final String CAST = "cast";

  /** Casts a DOUBLE that holds an exact sum back to that sum's type. */
  public static final String EXACT = "exact";

  // The names of a family's functions start with these.
  static final String CDF = "cdf_";
  static final String INVERSE_CDF = "inverse_cdf_";

  private static final Set<String> NEVER_NULL =
      Set.of(
          TOTAL,
          "is null",
          "is not null",
          "is true",
          "is not true",
          "is false",
          "is not false",
          "is distinct from",
          "is not distinct from");

  /** These give NULL only for a NULL operand. Of the others nothing is assumed. */
  private static final Set<String> KEEP_VALUES =
      Set.of(
          AND,
          OR,
          CAST,
          EXACT,
          "+",
          "-",
          "*",
          "/",
          "%",
          "=",
          "<>",
          "<",
          "<=",
          ">",
          ">=",
          "not",
          "abs",
          "exp",
          "ln",
          "sqrt",
          "power",
          "round",
          "floor",
          "ceil",
          "trunc",
          "sign",
          "mod",
          "cbrt",
          "log",
          "log10",
          "log2",
          "sin",
          "cos",
          "tan",
          "asin",
          "acos",
          "atan",
          "sinh",
          "cosh",
          "tanh",
          "asinh",
          "atanh",
          "degrees",
          "radians",
          "greatest",
          "least");

  private static final Map<List<Object>, Operation> BUILT_IN = new ConcurrentHashMap<>();

  private final String name;
  private final Type result;
  private final boolean canFail;
  private final Supplier<Kernel> kernel;

  /** Tells apart functions that share a name, such as the cdfs of two families. */
  private final String definition;

  private final boolean neverNull;
  private final boolean keepsValues;

  private Operation(
      String name, Type result, boolean canFail, Supplier<Kernel> kernel, String definition) {
    this.name = name;
    this.result = result;
    this.canFail = canFail;
    this.kernel = kernel;
    this.definition = definition;
    neverNull = NEVER_NULL.contains(name);
    keepsValues =
        KEEP_VALUES.contains(name) || name.startsWith(CDF) || name.startsWith(INVERSE_CDF);
  }

  public static Operation of(String name, ScalarCall call) {
    List<String> operands = call.parameters().stream().map(Type::toString).toList();
    String definition = name + " " + call.sql().apply(operands) + " " + call.result();
    return new Operation(name, call.result(), call.canFail(), call.kernel(), definition);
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

  static Operation cast(String name, Type from, Type to) {
    return BUILT_IN.computeIfAbsent(List.of(name, from, to), key -> of(name, Casts.bind(from, to)));
  }

  /** An operation that SQL has no function for. Its name and result must say all that it does. */
  static Operation connective(String name, Type result, Supplier<Kernel> kernel) {
    return new Operation(name, result, false, kernel, name + " " + result);
  }

  static Operation choice(Type type) {
    return BUILT_IN.computeIfAbsent(
        List.of(IF, type), key -> connective(IF, type, () -> Connectives::choose));
  }

  public String name() {
    return name;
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
    return name.equals(AND) || name.equals(OR) || isExtreme();
  }

  boolean mayGiveNull(List<Term> operands) {
    if (name.equals(IF)) {
      return operands.get(1).mayBeNull() || operands.get(2).mayBeNull();
    }
    if (neverNull || !keepsValues) {
      return !neverNull;
    }
    int nullable = 0;
    for (int i = 0; i < operands.size(); i++) {
      nullable += operands.get(i).mayBeNull() ? 1 : 0;
    }
    return isExtreme() ? nullable == operands.size() : nullable > 0;
  }

  /** Whether it is known to give NULL exactly where an operand is NULL. */
  public boolean isStrict() {
    return keepsValues && !isAssociative();
  }

  /** Whether it is {@code greatest} or {@code least}, which leave out NULLs. */
  public boolean isExtreme() {
    return name.equals("greatest") || name.equals("least");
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
