package org.ulamdb.examples.custgen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.VgFunction;
import org.ulamdb.vg.VgGenerator;
import org.ulamdb.vg.library.VgLibrary;

/** Each check allows five standard errors: in all, a false alarm once in 200,000 runs. */
class CustGenTest {
  private static final int WORLDS = 50_000;

  private record Customer(double x, double y, double threshold) {}

  @Test
  void customersHaveThePapersDistribution() {
    List<Customer> customers = generate(1.5, 4, 7);
    assertThat((double) customers.size())
        .isCloseTo(1.5 * WORLDS, within(5 * Math.sqrt(1.5 * WORLDS)));
    assertMean(customers, Customer::x, 4.25, 1);
    assertMean(customers, Customer::y, 7.25, 1);
    assertMean(customers, each -> Math.pow(each.y() - 7.25, 2), 1, 2);
    assertMean(customers, each -> (each.x() - 4.25) * (each.y() - 7.25), 0.3, 1.09);
    assertMean(customers, Customer::threshold, 9, 27);
  }

  @Test
  void aNegativeRateIsRefused() {
    assertThatThrownBy(() -> generate(-1, 0, 0))
        .isInstanceOf(UlamException.class)
        .hasMessage("CustGen: rate must be zero or more, but is -1.0.");
  }

  /** Finds the function as the service loader offers it. */
  private static List<Customer> generate(double... arguments) {
    VgFunction function = VgLibrary.standard().find("CustGen").orElseThrow();
    VgFunction.Scalar number = new VgFunction.Scalar(null, DataType.DOUBLE);
    VgGenerator generator =
        function
            .bind(List.of(number, number, number), List.of())
            .generator()
            .create(RandomNumberSource.KEYED_HASH);
    ColumnVector[] scalars =
        Arrays.stream(arguments)
            .mapToObj(value -> ColumnVector.constant(DataType.DOUBLE, value))
            .toArray(ColumnVector[]::new);
    List<Customer> customers = new ArrayList<>();
    generator.generate(
        0,
        Worlds.range(0, WORLDS),
        scalars,
        List.of(),
        (identity, row) -> {
          for (int i = 0; i < row.size(); i++) {
            customers.add(
                new Customer(
                    row.column(0).getDouble(i),
                    row.column(1).getDouble(i),
                    row.column(2).getDouble(i)));
          }
        });
    return customers;
  }

  private static void assertMean(
      List<Customer> customers, ToDoubleFunction<Customer> value, double mean, double variance) {
    assertThat(customers.stream().mapToDouble(value).average().orElseThrow())
        .isCloseTo(mean, within(5 * Math.sqrt(variance / customers.size())));
  }
}
