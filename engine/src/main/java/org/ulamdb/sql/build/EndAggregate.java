package org.ulamdb.sql.build;

import com.google.common.base.Enums;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ulamdb.aggregate.AggregateFunction;
import org.ulamdb.aggregate.AggregateFunctions;
import org.ulamdb.aggregate.ResolvedAggregate;
import org.ulamdb.function.OperandPolicy;
import org.ulamdb.function.ScalarArgument;

/**
 * The aggregates {@code first} and {@code last}, which unlike others take a NULL too. With an ORDER
 * BY they are written with {@code any_value}. Without one they follow the order of an ordinary
 * table; random rows have none, so there any value will do.
 */
enum EndAggregate {
  FIRST,
  LAST;

  private record Unordered(String name, AggregateFunction anyValue) implements AggregateFunction {
    @Override
    public String usage() {
      return name + "(value [ORDER BY ...])";
    }

    @Override
    public OperandPolicy operandPolicy() {
      return anyValue.operandPolicy();
    }

    @Override
    public ResolvedAggregate bind(List<ScalarArgument> arguments) {
      ResolvedAggregate any = anyValue.bind(arguments);
      return new ResolvedAggregate(
          any.parameters(), any.result(), name, any.orderSensitive(), any.accumulator());
    }
  }

  static Optional<EndAggregate> named(String name) {
    return Enums.getIfPresent(EndAggregate.class, name.toUpperCase(Locale.ROOT)).toJavaUtil();
  }

  AggregateFunction function() {
    return new Unordered(
        name().toLowerCase(Locale.ROOT), AggregateFunctions.find("any_value").orElseThrow());
  }
}
