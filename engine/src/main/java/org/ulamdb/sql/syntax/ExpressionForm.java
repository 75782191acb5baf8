package org.ulamdb.sql.syntax;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.aggregate.AggregateFunction;
import org.ulamdb.aggregate.window.ResolvedWindowFunction;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.SortKey;
import org.ulamdb.exec.window.WindowFrame;
import org.ulamdb.function.Casts;
import org.ulamdb.function.ScalarArgument;
import org.ulamdb.function.ScalarFunction;
import org.ulamdb.function.TypeCoercion;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.CallPlace;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgFunction;
import org.ulamdb.vg.fitted.Fitted;

/**
 * The kind of an expression in the syntax tree, such as a constant, a scalar call or a window
 * function, with its typing rule. Calcite's own operators are not used, so that the function
 * library alone decides about types.
 */
public sealed interface ExpressionForm {
  /** Equal for two forms exactly if they compute the same from the same operands. */
  String signature();

  /** The type of the result. An operand that is a query counts as its columns. */
  DataType type(List<ScalarArgument> operands);

  record Constant(DataType type, @Nullable Object value) implements ExpressionForm {
    @Override
    public String signature() {
      // Calcite compares signatures ignoring case.
      return type + " " + Arrays.toString(String.valueOf(value).getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public DataType type(List<ScalarArgument> operands) {
      return type;
    }
  }

  record Scalar(ScalarFunction function) implements ExpressionForm {
    @Override
    public String signature() {
      return function.name();
    }

    @Override
    public DataType type(List<ScalarArgument> operands) {
      return function.bind(operands).result();
    }
  }

  record Cast(DataType target, boolean lenient) implements ExpressionForm {
    @Override
    public String signature() {
      return toString();
    }

    @Override
    public DataType type(List<ScalarArgument> operands) {
      return Casts.bind(operands.get(0).type(), target).result();
    }
  }

  /** Forms that evaluate an operand only if the earlier ones leave the result open. */
  enum Lazy implements ExpressionForm {
    AND,
    OR,
    COALESCE,
    /** Pairs of a condition and a result, and then the ELSE. */
    CASE;

    @Override
    public String signature() {
      return name();
    }

    public boolean isCondition(int operand, int operandCount) {
      return this == CASE ? operand % 2 == 0 && operand < operandCount - 1 : this != COALESCE;
    }

    @Override
    public DataType type(List<ScalarArgument> operands) {
      List<ScalarArgument> results = new ArrayList<>();
      for (int i = 0; i < operands.size(); i++) {
        DataType type = operands.get(i).type();
        if (!isCondition(i, operands.size())) {
          results.add(operands.get(i));
        } else if (!type.equals(DataType.BOOLEAN)
            && !type.equals(DataType.NULL)
            && !type.isInteger()) {
          throw UlamException.invalidStatement(
              "A condition must be BOOLEAN, but this one is "
                  + type
                  + ". Compare it with a value.");
        }
      }
      return results.isEmpty() ? DataType.BOOLEAN : TypeCoercion.common(results);
    }
  }

  /**
   * The short form of a VG call; {@code names} has an empty one for a positional argument. If the
   * function takes a table, that query is the one operand.
   */
  record Draw(VgFunction function, List<String> names, CallPlace place) implements ExpressionForm {
    public long key() {
      return place.key();
    }

    @Override
    public String signature() {
      return function.name() + "#" + key();
    }

    public VgCall bind(List<ScalarArgument> operands) {
      if (function.takesTable(0)) {
        return function.bind(
            List.of(),
            List.of(operands.stream().map(each -> new ColumnSchema("", each.type())).toList()));
      }
      return function.bind(scalars(names, operands), List.of());
    }

    @Override
    public DataType type(List<ScalarArgument> operands) {
      return bind(operands).outputs().get(0).type();
    }

    static List<VgFunction.Scalar> scalars(List<String> names, List<ScalarArgument> operands) {
      return IntStream.range(0, names.size())
          .mapToObj(
              i ->
                  new VgFunction.Scalar(
                      names.get(i).isEmpty() ? null : names.get(i), operands.get(i).type()))
          .toList();
    }
  }

  /**
   * A column of the row that a fit gives. The first has the family to fit and the query as its
   * operands. The others have none, and must follow it.
   */
  record FitColumn(Fitted function, long key, int column) implements ExpressionForm {
    @Override
    public String signature() {
      return "fit " + List.of(function.uncertain(), column);
    }

    @Override
    public DataType type(List<ScalarArgument> operands) {
      return column == 0 ? DataType.VARCHAR : DataType.DOUBLE;
    }
  }

  /**
   * An aggregate. Its operands are the arguments, the FILTER condition and the order keys.
   *
   * @param order its keys give their positions among the operands
   */
  record Aggregated(
      AggregateFunction function, boolean distinct, int argumentCount, List<SortKey> order)
      implements ExpressionForm {
    @Override
    public String signature() {
      return function.name() + List.of(distinct, argumentCount, order);
    }

    @Override
    public DataType type(List<ScalarArgument> operands) {
      return function.bind(operands.subList(0, argumentCount)).result();
    }
  }

  /** A window function. Its operands are the arguments, the partition keys and the order keys. */
  record Windowed(
      String name,
      Function<List<ScalarArgument>, ResolvedWindowFunction> function,
      boolean distinct,
      boolean ignoreNulls,
      int argumentCount,
      List<SortKey> order,
      WindowFrame frame)
      implements ExpressionForm {
    @Override
    public String signature() {
      return name + " over " + List.of(distinct, ignoreNulls, argumentCount, order, frame);
    }

    @Override
    public DataType type(List<ScalarArgument> operands) {
      return function.apply(operands.subList(0, argumentCount)).result();
    }
  }

  /**
   * A function across worlds, such as an expectation, which a {@code SelectStage} computes.
   *
   * @param misplaced the error where no stage has done so
   */
  record AcrossWorlds(String signature, DataType result, String misplaced)
      implements ExpressionForm {
    @Override
    public DataType type(List<ScalarArgument> operands) {
      return result;
    }
  }

  /** A function's argument, which must be a number or a truth value, as a DOUBLE. */
  record Real(String function) implements ExpressionForm {
    @Override
    public String signature() {
      return "real";
    }

    @Override
    public DataType type(List<ScalarArgument> operands) {
      DataType type = operands.get(0).type();
      if (!type.isNumeric() && !type.equals(DataType.BOOLEAN) && !type.equals(DataType.NULL)) {
        throw UlamException.invalidStatement(
            "%s takes a number, not %s.%s"
                .formatted(
                    function,
                    type,
                    type.equals(DataType.DATE) ? " Subtract a date to get days." : ""));
      }
      return DataType.DOUBLE;
    }
  }

  /** Its operand as it is, or an error with a message if that is a DATE. */
  record NotDate(String message) implements ExpressionForm {
    @Override
    public String signature() {
      return "not date";
    }

    @Override
    public DataType type(List<ScalarArgument> operands) {
      if (operands.get(0).type().equals(DataType.DATE)) {
        throw UlamException.invalidStatement(message);
      }
      return operands.get(0).type();
    }
  }

  /** An element of an array, for each of which the row is repeated. */
  record Unnest() implements ExpressionForm {
    @Override
    public String signature() {
      return "unnest";
    }

    @Override
    public DataType type(List<ScalarArgument> operands) {
      if (!operands.get(0).type().equals(DataType.ARRAY)) {
        throw UlamException.invalidStatement(
            "unnest takes an array, not " + operands.get(0).type() + ".");
      }
      return DataType.DOUBLE;
    }
  }

  /** Forms whose last operand is a query. */
  enum OfQuery implements ExpressionForm {
    VALUE,
    EXISTS,
    // Functions of the distribution that DiscreteChoice draws from, at their first operand.
    CDF,
    PDF,
    LOGPDF,
    INVERSE_CDF;

    @Override
    public String signature() {
      return name();
    }

    @Override
    public DataType type(List<ScalarArgument> operands) {
      if (this == VALUE && operands.size() != 1) {
        throw UlamException.invalidStatement(
            "A subquery used as a value must have one column, but this one has "
                + operands.size()
                + ".");
      }
      return switch (this) {
        case VALUE -> operands.get(0).type();
        case EXISTS -> DataType.BOOLEAN;
        case CDF, PDF, LOGPDF -> DataType.DOUBLE;
        case INVERSE_CDF -> operands.get(1).type();
      };
    }
  }

  /**
   * {@code values comparison ANY (query)}, of which IN is a case. The query is the last operand.
   */
  record Any(String comparison, int width) implements ExpressionForm {
    @Override
    public String signature() {
      return toString();
    }

    @Override
    public DataType type(List<ScalarArgument> operands) {
      if (operands.size() != 2 * width) {
        throw UlamException.invalidStatement(
            "The subquery has %s columns, but is compared with %s."
                .formatted(operands.size() - width, width));
      }
      return DataType.BOOLEAN;
    }
  }

  /** A column of an outer query, hidden from the validator, which would want it grouped. */
  record OuterColumn(SqlIdentifier name, DataType type) implements ExpressionForm {
    @Override
    public String signature() {
      return "outer " + name.names;
    }

    @Override
    public DataType type(List<ScalarArgument> operands) {
      return type;
    }
  }

  /**
   * A long select item that other expressions use by its alias. It is computed once, as a column.
   * Its definition is no operand, so that whatever walks an expression does not enter it each time.
   *
   * @param forms those that the definition holds
   */
  record SharedItem(String signature, SqlNode definition, DataType type, Set<Class<?>> forms)
      implements ExpressionForm {
    @Override
    public DataType type(List<ScalarArgument> operands) {
      return type;
    }
  }

  /** The GROUPING function. */
  record GroupingBits() implements ExpressionForm {
    @Override
    public String signature() {
      return "grouping";
    }

    @Override
    public DataType type(List<ScalarArgument> operands) {
      return DataType.BIGINT;
    }
  }

  /** Ends a GROUP BY list, and says which of the expressions before it each grouping set has. */
  record GroupingSets(List<Set<Integer>> sets) implements ExpressionForm {
    @Override
    public String signature() {
      return toString();
    }

    @Override
    public DataType type(List<ScalarArgument> operands) {
      return DataType.BOOLEAN;
    }
  }
}
