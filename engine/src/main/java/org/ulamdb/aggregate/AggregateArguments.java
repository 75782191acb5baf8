package org.ulamdb.aggregate;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.ScalarArgument;
import org.ulamdb.spi.UlamException;

/** The arguments of a call that is being resolved, with the checks that functions share. */
public record AggregateArguments(String usage, List<ScalarArgument> list) {
  /** Requires between {@code least} and {@code most} arguments. */
  public AggregateArguments count(int least, int most) {
    require(list.size() >= least && list.size() <= most);
    return this;
  }

  public AggregateArguments count(int exactly) {
    return count(exactly, exactly);
  }

  public int size() {
    return list.size();
  }

  public DataType type(int index) {
    return list.get(index).type();
  }

  public List<DataType> types() {
    return list.stream().map(ScalarArgument::type).toList();
  }

  /** Requires a type that passes a test. A bare NULL counts as {@code ofNull}. */
  DataType type(int index, Predicate<DataType> test, DataType ofNull) {
    DataType type = type(index).equals(DataType.NULL) ? ofNull : type(index);
    require(test.test(type));
    return type;
  }

  /** Requires a number, to be cast to DOUBLE. */
  DataType real(int index) {
    type(index, DataType::isNumeric, DataType.DOUBLE);
    return DataType.DOUBLE;
  }

  /** Requires an integer, to be cast to BIGINT. */
  public DataType integer(int index) {
    type(index, DataType::isInteger, DataType.BIGINT);
    return DataType.BIGINT;
  }

  /** Requires a boolean, or an integer such as a Bernoulli draw, to be cast to BOOLEAN. */
  DataType condition(int index) {
    type(index, type -> type.equals(DataType.BOOLEAN) || type.isInteger(), DataType.BOOLEAN);
    return DataType.BOOLEAN;
  }

  void require(boolean fits) {
    if (!fits) {
      throw mismatch();
    }
  }

  public UlamException mismatch() {
    String given = list.stream().map(a -> a.type().toString()).collect(Collectors.joining(", "));
    String name = usage.substring(0, usage.indexOf('('));
    return UlamException.invalidStatement(
        "The function " + name + " cannot take (" + given + "). Call it as " + usage + ".");
  }
}
