package org.ulamdb.sql.syntax;

import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.FunctionProperties;
import org.ulamdb.function.FunctionProperties.Monotonicity;
import org.ulamdb.function.FunctionProperties.Nulls;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.function.ScalarArgument;
import org.ulamdb.function.ScalarCall;
import org.ulamdb.function.ScalarFunction;
import org.ulamdb.spi.UlamException;
import org.ulamdb.store.DistributionCallback;
import org.ulamdb.store.StoreSql;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgFunction;
import org.ulamdb.vg.family.DistributionFunctions;
import org.ulamdb.vg.family.FamilyByName;

/**
 * The scalar function {@code cdf}, {@code pdf}, {@code logpdf} or {@code inverse_cdf} of one
 * family. Its arguments are the family's and then the value; {@code names} has an empty one for
 * each positional argument of the family.
 */
public record FamilyFunction(String name, VgFunction family, List<String> names)
    implements ScalarFunction {
  @Override
  public String name() {
    return name
        + "_"
        + family.name()
        + names.stream().filter(each -> !each.isEmpty()).map(each -> "_" + each).collect(joining());
  }

  @Override
  public String usage() {
    return name + "(" + family.usage() + ", x)";
  }

  @Override
  public ScalarCall bind(List<ScalarArgument> arguments) {
    DataType last = arguments.get(arguments.size() - 1).type();
    if (!last.isNumeric() && !last.equals(DataType.NULL)) {
      throw UlamException.invalidStatement(
          "The second argument of " + name + " must be a number, but is " + last + ".");
    }
    DistributionFunctions.Kind kind =
        DistributionFunctions.Kind.valueOf(name.toUpperCase(Locale.ROOT));
    DistributionFunctions.Bound bound =
        DistributionFunctions.bind(family, ExpressionForm.Draw.scalars(names, arguments), kind);
    return new ScalarCall(
        Stream.concat(bound.parameters().stream(), Stream.of(DataType.DOUBLE)).toList(),
        bound.type(),
        true,
        sql -> StoreSql.cast(DistributionCallback.sql(kind, family, names, sql), bound.type()),
        () -> bound.evaluator()::apply,
        properties(kind));
  }

  /** Analysis takes operands as numbers, so it knows nothing of a family that a text names. */
  private FunctionProperties properties(DistributionFunctions.Kind kind) {
    if (family instanceof FamilyByName) {
      return FunctionProperties.UNKNOWN;
    }
    return switch (kind) {
      case PDF, LOGPDF ->
          FunctionProperties.of(OperatorKind.OTHER, FunctionProperties.Nulls.STRICT);
      case CDF -> new CdfProperties();
      case INVERSE_CDF -> new QuantileProperties(family, names);
    };
  }

  /** A distribution function rises with its last argument. */
  private record CdfProperties() implements FunctionProperties {
    @Override
    public OperatorKind kind() {
      return OperatorKind.CDF;
    }

    @Override
    public Nulls nulls() {
      return Nulls.STRICT;
    }

    @Override
    public @Nullable Monotonicity monotonicity(int varying, double[] operands) {
      return varying < operands.length - 1 ? null : Monotonicity.EVERYWHERE;
    }
  }

  /** So does its inverse. */
  private record QuantileProperties(VgFunction family, List<String> names)
      implements FunctionProperties, DistributionFunctions.Quantile {
    @Override
    public Nulls nulls() {
      return Nulls.STRICT;
    }

    @Override
    public @Nullable Monotonicity monotonicity(int varying, double[] operands) {
      return varying < operands.length - 1 ? null : Monotonicity.on(0, Math.nextDown(1.0));
    }

    @Override
    public VgCall draw() {
      List<ScalarArgument> reals =
          Collections.nCopies(names.size(), ScalarArgument.of(DataType.DOUBLE));
      return family.bind(ExpressionForm.Draw.scalars(names, reals), List.of());
    }
  }
}
