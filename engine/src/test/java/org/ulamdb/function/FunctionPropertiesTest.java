package org.ulamdb.function;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.FunctionProperties.Monotonicity;
import org.ulamdb.function.library.ScalarFunctions;
import org.ulamdb.spi.UlamException;

/** What a function of DOUBLEs states for the exact methods must be true of its kernel. */
class FunctionPropertiesTest {
  private static final double[] GRID = {-40, -3, -1, -0.75, -0.25, 0.25, 0.75, 1, 2, 3.5, 40};

  private record Overload(String name, ScalarCall call) {
    int arity() {
      return call.parameters().size();
    }

    ColumnVector apply(List<@Nullable Double> operands) {
      ColumnVector[] arguments = new ColumnVector[arity()];
      Arrays.setAll(arguments, i -> ColumnVector.constant(DataType.DOUBLE, operands.get(i)));
      ColumnVector result = new ColumnVector(call.result());
      call.kernel().get().apply(arguments, 1, result);
      return result;
    }
  }

  private static List<Overload> overloads() {
    List<Overload> overloads = new ArrayList<>();
    for (ScalarFunction function : ScalarFunctions.all()) {
      for (int arity = 1; arity <= 2; arity++) {
        try {
          ScalarCall call =
              function.bind(Collections.nCopies(arity, ScalarArgument.of(DataType.DOUBLE)));
          if (call.parameters().stream().allMatch(DataType.DOUBLE::equals)) {
            overloads.add(new Overload(function.name(), call));
          }
        } catch (UlamException noSuchOverload) {
          // It takes other types, or another number of them.
        }
      }
    }
    assertThat(overloads).hasSizeGreaterThan(50);
    return overloads;
  }

  @Test
  void nullsAreAsStated() {
    for (Overload overload : overloads()) {
      for (int nulls = 0; nulls <= overload.arity(); nulls++) {
        List<@Nullable Double> operands = new ArrayList<>();
        for (int i = 0; i < overload.arity(); i++) {
          operands.add(i < nulls ? null : 0.5);
        }
        boolean isNull = overload.apply(operands).isNull(0);
        boolean allowed =
            switch (overload.call().properties().nulls()) {
              case NEVER -> !isNull;
              case STRICT -> isNull == (nulls > 0);
              case ONLY_IF_ANY -> !isNull || nulls > 0;
              case IF_ALL -> isNull == (nulls == overload.arity());
              case UNKNOWN -> true;
            };
        assertThat(allowed).as("%s%s", overload.name(), operands).isTrue();
      }
    }
  }

  @Test
  void monotonicityIsAsStated() {
    for (Overload overload : overloads()) {
      for (int varying = 0; varying < overload.arity(); varying++) {
        for (double other : GRID) {
          double[] operands = new double[overload.arity()];
          Arrays.fill(operands, other);
          Monotonicity stated = overload.call().properties().monotonicity(varying, operands);
          if (stated != null && stated.turns()) {
            check(overload, stated, varying, other, stated.low(), 0);
            check(overload, stated, varying, other, 0, stated.high());
          } else if (stated != null) {
            check(overload, stated, varying, other, stated.low(), stated.high());
          }
        }
      }
    }
  }

  private static void check(
      Overload overload, Monotonicity stated, int varying, double other, double low, double high) {
    List<Double> values = new ArrayList<>();
    for (double x : Arrays.stream(GRID).filter(each -> each >= low && each <= high).toArray()) {
      List<@Nullable Double> operands =
          new ArrayList<>(Collections.nCopies(overload.arity(), other));
      operands.set(varying, x);
      ColumnVector result = overload.apply(operands);
      double value = result.type().isInteger() ? (double) result.getLong(0) : result.getDouble(0);
      if (stated.values() != null) {
        assertThat(stated.values().applyAsDouble(x)).isEqualTo(value);
      }
      values.add(value + 0.0);
    }
    assertThat(values)
        .as("%s in operand %d, beside %s", overload.name(), varying, other)
        .doesNotContain(Double.NaN)
        .isIn(
            Stream.of(Comparator.<Double>naturalOrder(), Comparator.<Double>reverseOrder())
                .map(order -> values.stream().sorted(order).toList())
                .toList());
  }
}
