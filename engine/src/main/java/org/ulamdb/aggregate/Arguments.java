package org.ulamdb.aggregate;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.ulamdb.bundle.Type;
import org.ulamdb.function.Argument;
import org.ulamdb.spi.UlamException;

/** The arguments of a call that is being resolved, with the checks that functions share. */
record Arguments(String usage, List<Argument> list) {
  /** Requires between {@code least} and {@code most} arguments. */
  Arguments count(int least, int most) {
    require(list.size() >= least && list.size() <= most);
    return this;
  }

  Arguments count(int exactly) {
    return count(exactly, exactly);
  }

  int size() {
    return list.size();
  }

  Type type(int index) {
    return list.get(index).type();
  }

  List<Type> types() {
    return list.stream().map(Argument::type).toList();
  }

  /** Requires a type that passes a test. A bare NULL counts as {@code ofNull}. */
  Type type(int index, Predicate<Type> test, Type ofNull) {
    Type type = type(index).equals(Type.NULL) ? ofNull : type(index);
    require(test.test(type));
    return type;
  }

  /** Requires a number, to be cast to DOUBLE. */
  Type real(int index) {
    type(index, Type::isNumeric, Type.DOUBLE);
    return Type.DOUBLE;
  }

  /** Requires an integer, to be cast to BIGINT. */
  Type integer(int index) {
    type(index, Type::isInteger, Type.BIGINT);
    return Type.BIGINT;
  }

  /** Requires a boolean, or an integer such as a Bernoulli draw, to be cast to BOOLEAN. */
  Type condition(int index) {
    type(index, type -> type.equals(Type.BOOLEAN) || type.isInteger(), Type.BOOLEAN);
    return Type.BOOLEAN;
  }

  void require(boolean fits) {
    if (!fits) {
      throw mismatch();
    }
  }

  UlamException mismatch() {
    String given = list.stream().map(a -> a.type().toString()).collect(Collectors.joining(", "));
    String name = usage.substring(0, usage.indexOf('('));
    return UlamException.invalidStatement(
        "The function " + name + " cannot take (" + given + "). Call it as " + usage + ".");
  }
}
