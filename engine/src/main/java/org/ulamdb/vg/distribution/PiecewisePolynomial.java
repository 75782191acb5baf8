package org.ulamdb.vg.distribution;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.random.HornerScheme;
import org.ulamdb.random.ReproducibleMath;

/**
 * A smooth function of a positive number, tabulated as a polynomial on each of some cells. A cell
 * is a fixed share of an octave, so a number's top bits find it, and a tail like a power is as easy
 * as the middle.
 *
 * <p>A cell is interpolated at Chebyshev's nodes when it is first needed, and then checked between
 * them. Where that fails, as at a kink, the function itself is used. So a value never depends on
 * which others have been asked for. Threads may share a table.
 */
public final class PiecewisePolynomial {
  private static final int DEGREE = 10;
  private static final int FRACTION_BITS = 52;
  private static final double TOLERANCE = 2e-13;

  /** Under this relative change over a cell, rounding could take a value past the cell's ends. */
  private static final double FLAT = 1e-10;

  private static final double[] NODES =
      IntStream.rangeClosed(0, DEGREE)
          .mapToDouble(i -> ReproducibleMath.sinPi((double) i / DEGREE - 0.5))
          .toArray();
  private static final double[] CHECKS = {-0.89, -0.16, 0.46, 0.98};
  private static final Cell DIRECT = new Cell(new double[0]);

  private final DoubleUnaryOperator function;
  private final int shift;
  private final long first;

  /** Threads that race make equal, immutable cells. */
  private final @Nullable Cell[] cells;

  /** The coefficients from the constant up, in a variable that runs from −1 to 1. */
  private record Cell(double[] coefficients) {}

  /** Tabulates from one power of two up to another, with 2^cellBits cells in an octave. */
  public PiecewisePolynomial(DoubleUnaryOperator function, double from, double to, int cellBits) {
    this.function = function;
    shift = FRACTION_BITS - cellBits;
    first = Double.doubleToRawLongBits(from) >>> shift;
    cells = new Cell[(int) ((Double.doubleToRawLongBits(to) >>> shift) - first)];
  }

  public double at(double x) {
    long bits = Double.doubleToRawLongBits(x);
    long index = (bits >>> shift) - first;
    if (index < 0 || index >= cells.length) {
      return function.applyAsDouble(x);
    }
    Cell cell = cells[(int) index];
    double[] coefficients = (cell == null ? fill((int) index) : cell).coefficients();
    if (coefficients.length <= DEGREE) {
      return function.applyAsDouble(x);
    }
    // The bits within the cell become the fraction of a number between 2 and 4.
    long fraction = bits << (Long.SIZE - shift) >>> (Long.SIZE - FRACTION_BITS);
    return evaluate(
        coefficients, Double.longBitsToDouble(fraction | Double.doubleToRawLongBits(2)) - 3);
  }

  /** Even and odd powers are summed apart, which halves the chain of dependent operations. */
  private static double evaluate(double[] c, double t) {
    double z = t * t;
    double even = c[2] + z * (c[4] + z * (c[6] + z * (c[8] + z * c[10])));
    double odd = c[1] + z * (c[3] + z * (c[5] + z * (c[7] + z * c[9])));
    return c[0] + (t * odd + z * even);
  }

  private Cell fill(int index) {
    double start = Double.longBitsToDouble((first + index) << shift);
    double half = (Double.longBitsToDouble((first + index + 1) << shift) - start) / 2;
    DoubleUnaryOperator inCell = t -> function.applyAsDouble(start + half + half * t);
    double[] values = Arrays.stream(NODES).map(inCell).toArray();
    double size = Math.max(Math.abs(values[0]), Math.abs(values[DEGREE]));
    double[] coefficients = HornerScheme.interpolate(NODES, values.clone());
    boolean close =
        Math.abs(values[DEGREE] - values[0]) > FLAT * size
            && Arrays.stream(CHECKS)
                .allMatch(
                    t -> {
                      double exact = inCell.applyAsDouble(t);
                      return Math.abs(evaluate(coefficients, t) - exact)
                          <= TOLERANCE * Math.abs(exact);
                    });
    Cell cell = close ? new Cell(coefficients) : DIRECT;
    cells[index] = cell;
    return cell;
  }
}
