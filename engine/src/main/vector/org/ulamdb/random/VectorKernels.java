package org.ulamdb.random;

import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.ulamdb.random.ReproducibleMath.A1;
import static org.ulamdb.random.ReproducibleMath.A2;
import static org.ulamdb.random.ReproducibleMath.A3;
import static org.ulamdb.random.ReproducibleMath.A4;
import static org.ulamdb.random.ReproducibleMath.A5;
import static org.ulamdb.random.ReproducibleMath.A6;
import static org.ulamdb.random.ReproducibleMath.A7;
import static org.ulamdb.random.ReproducibleMath.E10;
import static org.ulamdb.random.ReproducibleMath.E11;
import static org.ulamdb.random.ReproducibleMath.E2;
import static org.ulamdb.random.ReproducibleMath.E3;
import static org.ulamdb.random.ReproducibleMath.E4;
import static org.ulamdb.random.ReproducibleMath.E5;
import static org.ulamdb.random.ReproducibleMath.E6;
import static org.ulamdb.random.ReproducibleMath.E7;
import static org.ulamdb.random.ReproducibleMath.E8;
import static org.ulamdb.random.ReproducibleMath.E9;
import static org.ulamdb.random.ReproducibleMath.EXPONENT_SHIFT;
import static org.ulamdb.random.ReproducibleMath.LOG2_E;
import static org.ulamdb.random.ReproducibleMath.LOG_START;
import static org.ulamdb.random.ReproducibleMath.LOG_TWO_HIGH;
import static org.ulamdb.random.ReproducibleMath.LOG_TWO_LOW;
import static org.ulamdb.random.ReproducibleMath.ROUNDER;
import static org.ulamdb.random.ReproducibleMath.SAFE_EXPONENT;

import com.google.common.base.Throwables;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Arrays;
import java.util.function.IntSupplier;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API, with the same operations in the same order as the plain ones.
 *
 * <p>Vectors stay inside one method, as the compiler boxes any that cross a call which it does not
 * inline. Conversions and arithmetic shifts of longs are avoided, since AVX2 has neither. A loop
 * returns how far it came, and the scalar functions take the remainder, or all from an extreme
 * value on.
 */
final class VectorKernels extends Kernels {
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;
  private static final int LANES = DOUBLES.length();

  // The bits of 2⁵² and 2⁸⁴, whose last fraction bits count ones and multiples of 2³².
  private static final long ONES = 0x4330000000000000L;
  private static final long UPPER_HALVES = 0x4530000000000000L;

  private static final int SIGN = Long.SIZE - 1;
  private static final int EXPONENT_BIAS = 1023;

  /** Calls an {@link IntSupplier}. It is in a field that the compiler cannot see through. */
  private final MethodHandle barrier;

  VectorKernels() throws ReflectiveOperationException {
    barrier =
        MethodHandles.publicLookup()
            .findVirtual(IntSupplier.class, "getAsInt", MethodType.methodType(int.class));
  }

  /**
   * Runs a loop where it cannot be inlined. Deep inside an operator the compiler would run out of
   * depth for the Vector API's own calls, and box every vector.
   */
  private int apart(IntSupplier loop) {
    try {
      return (int) barrier.invokeExact(loop);
    } catch (Throwable e) {
      Throwables.throwIfUnchecked(e);
      throw new AssertionError(e);
    }
  }

  @Override
  void uniforms(long[] bits, double location, double scale, double[] result, int count) {
    for (int i = apart(() -> convert(bits, location, scale, result, count)); i < count; i++) {
      result[i] = location + scale * RandomStream.uniform(bits[i]);
    }
  }

  private static int convert(
      long[] bits, double location, double scale, double[] result, int count) {
    int i = 0;
    for (; i < DOUBLES.loopBound(count); i += LANES) {
      LongVector odd = LongVector.fromArray(LONGS, bits, i).lanewise(LSHR, 1).or(1);
      DoubleVector high = odd.lanewise(LSHR, Integer.SIZE).or(UPPER_HALVES).reinterpretAsDoubles();
      DoubleVector low = odd.and(0xffffffffL).or(ONES).reinterpretAsDoubles();
      // The difference is exact, so the sum rounds once, as a conversion does.
      DoubleVector uniform = high.sub(0x1p84 + 0x1p52).add(low).mul(RandomStream.UNIT);
      uniform.mul(scale).add(location).intoArray(result, i);
    }
    return i;
  }

  @Override
  void choose(
      long[] bits,
      CumulativeTable table,
      double[] values,
      double[] result,
      long[] scratch,
      int count) {
    Arrays.fill(result, 0, count, values[0]);
    for (int passed = 0; passed < table.size() - 1; passed += 4) {
      int first = passed;
      apart(() -> passFour(bits, table, values, first, result, count));
    }
    for (int i = DOUBLES.loopBound(count); i < count; i++) {
      result[i] = values[table.pick(bits[i])];
    }
  }

  /** Moves each result on to the next value, for each of four thresholds that its level reaches. */
  private static int passFour(
      long[] bits, CumulativeTable table, double[] values, int first, double[] result, int count) {
    int last = table.size() - 1;
    long[] thresholds = table.thresholds();
    long a = thresholds[first];
    long b = thresholds[first + 1];
    long c = thresholds[first + 2];
    long d = thresholds[first + 3];
    long stepA = change(values, first, last);
    long stepB = change(values, first + 1, last);
    long stepC = change(values, first + 2, last);
    long stepD = change(values, first + 3, last);
    int i = 0;
    for (; i < DOUBLES.loopBound(count); i += LANES) {
      LongVector level =
          LongVector.fromArray(LONGS, bits, i).lanewise(LSHR, CumulativeTable.UNUSED_BITS);
      DoubleVector.fromArray(DOUBLES, result, i)
          .reinterpretAsLongs()
          .lanewise(XOR, level.sub(a).lanewise(LSHR, SIGN).sub(1).and(stepA))
          .lanewise(XOR, level.sub(b).lanewise(LSHR, SIGN).sub(1).and(stepB))
          .lanewise(XOR, level.sub(c).lanewise(LSHR, SIGN).sub(1).and(stepC))
          .lanewise(XOR, level.sub(d).lanewise(LSHR, SIGN).sub(1).and(stepD))
          .reinterpretAsDoubles()
          .intoArray(result, i);
    }
    return i;
  }

  /** The bits in which an outcome's value differs from the next one's, if there is one. */
  private static long change(double[] values, int outcome, int last) {
    return outcome >= last
        ? 0
        : Double.doubleToRawLongBits(values[outcome])
            ^ Double.doubleToRawLongBits(values[outcome + 1]);
  }

  @Override
  void normals(
      long[] bits, double location, double scale, double[] result, int[] scratch, int count) {
    ZigguratNormalSampler.widths(bits, result, count);
    int incomplete = apart(() -> placeInLayers(bits, location, scale, result, scratch, count));
    for (int vector = 0; vector < incomplete; vector++) {
      for (int i = scratch[vector]; i < scratch[vector] + LANES; i++) {
        if (ZigguratNormalSampler.isLeftover(bits[i])) {
          result[i] = location + scale * ZigguratNormalSampler.normal(bits[i]);
        }
      }
    }
    for (int i = DOUBLES.loopBound(count); i < count; i++) {
      result[i] = location + scale * ZigguratNormalSampler.normal(bits[i]);
    }
  }

  /** Lists the starts of the vectors in which some draw has no layer, and returns their number. */
  private static int placeInLayers(
      long[] bits, double location, double scale, double[] widths, int[] starts, int count) {
    int listed = 0;
    for (int i = 0; i < DOUBLES.loopBound(count); i += LANES) {
      DoubleVector width = DoubleVector.fromArray(DOUBLES, widths, i);
      LongVector fraction = LongVector.fromArray(LONGS, bits, i).lanewise(LSHR, 12);
      DoubleVector place =
          fraction.or(ZigguratNormalSampler.ODD_FROM_TWO).reinterpretAsDoubles().sub(3);
      place.mul(width).mul(scale).add(location).intoArray(widths, i);
      if (width.eq(0).anyTrue()) {
        starts[listed++] = i;
      }
    }
    return listed;
  }

  @Override
  void exp(double[] values, double[] scratch, int count) {
    for (int i = apart(() -> expWhileSafe(values, count)); i < count; i++) {
      values[i] = ReproducibleMath.exp(values[i]);
    }
  }

  private static int expWhileSafe(double[] values, int count) {
    int i = 0;
    for (; i < DOUBLES.loopBound(count); i += LANES) {
      DoubleVector x = DoubleVector.fromArray(DOUBLES, values, i);
      DoubleVector rounded = x.mul(LOG2_E).add(ROUNDER);
      DoubleVector exponent = rounded.sub(ROUNDER);
      if (!exponent.abs().lt(SAFE_EXPONENT).allTrue()) {
        break;
      }
      DoubleVector r = x.sub(exponent.mul(LOG_TWO_HIGH)).sub(exponent.mul(LOG_TWO_LOW));
      DoubleVector z = r.mul(r);
      DoubleVector even = z.mul(E10).add(E8).mul(z).add(E6).mul(z).add(E4).mul(z).add(E2);
      DoubleVector odd = z.mul(E11).add(E9).mul(z).add(E7).mul(z).add(E5).mul(z).add(E3);
      LongVector value = odd.mul(r).add(even).mul(z).add(r).add(1).reinterpretAsLongs();
      LongVector power = rounded.reinterpretAsLongs().lanewise(LSHL, EXPONENT_SHIFT);
      value.add(power).reinterpretAsDoubles().intoArray(values, i);
    }
    return i;
  }

  @Override
  void log(double[] values, double[] scratch, int count) {
    for (int i = apart(() -> logWhileNormal(values, count)); i < count; i++) {
      values[i] = ReproducibleMath.log(values[i]);
    }
  }

  private static int logWhileNormal(double[] values, int count) {
    int i = 0;
    for (; i < DOUBLES.loopBound(count); i += LANES) {
      DoubleVector x = DoubleVector.fromArray(DOUBLES, values, i);
      // Zero times an infinite value is NaN, which fails the comparison.
      if (!x.add(x.mul(0)).compare(GE, Double.MIN_NORMAL).allTrue()) {
        break;
      }
      LongVector moved =
          x.reinterpretAsLongs().add(((long) EXPONENT_BIAS << EXPONENT_SHIFT) - LOG_START);
      DoubleVector exponent =
          moved
              .lanewise(LSHR, EXPONENT_SHIFT)
              .or(ONES)
              .reinterpretAsDoubles()
              .sub(0x1p52 + EXPONENT_BIAS);
      DoubleVector reduced =
          moved.and((1L << EXPONENT_SHIFT) - 1).add(LOG_START).reinterpretAsDoubles();
      DoubleVector f = reduced.sub(1);
      DoubleVector s = f.div(reduced.add(1));
      DoubleVector z = s.mul(s);
      DoubleVector rest =
          z.mul(A7)
              .add(A6)
              .mul(z)
              .add(A5)
              .mul(z)
              .add(A4)
              .mul(z)
              .add(A3)
              .mul(z)
              .add(A2)
              .mul(z)
              .add(A1)
              .mul(z);
      f.sub(s.mul(f.sub(rest)))
          .add(exponent.mul(LOG_TWO_LOW))
          .add(exponent.mul(LOG_TWO_HIGH))
          .intoArray(values, i);
    }
    return i;
  }

  @Override
  public int differences(double[] x, double y, long[] result, int count) {
    return apart(() -> subtractUntilNaN(x, y, result, count));
  }

  private static int subtractUntilNaN(double[] x, double y, long[] result, int count) {
    int i = 0;
    for (; i < DOUBLES.loopBound(count); i += LANES) {
      DoubleVector difference = DoubleVector.fromArray(DOUBLES, x, i).sub(y).add(0.0);
      if (!difference.eq(difference).allTrue()) {
        break;
      }
      difference.reinterpretAsLongs().intoArray(result, i);
    }
    return i;
  }

  @Override
  public boolean areOnSide(double[] x, double y, int side, int count) {
    return areOnSide(x, y, side, apart(() -> skipWhileOnSide(x, y, side, count)), count);
  }

  private static int skipWhileOnSide(double[] x, double y, double side, int count) {
    int i = 0;
    for (; i < DOUBLES.loopBound(count); i += LANES) {
      if (!DoubleVector.fromArray(DOUBLES, x, i).mul(-side).lt(y * -side).allTrue()) {
        break;
      }
    }
    return i;
  }

  @Override
  public void toDoubles(long[] values, double[] result, int count) {
    for (int i = apart(() -> convertSigned(values, result, count)); i < count; i++) {
      result[i] = (double) values[i];
    }
  }

  private static int convertSigned(long[] values, double[] result, int count) {
    int i = 0;
    for (; i < DOUBLES.loopBound(count); i += LANES) {
      LongVector value = LongVector.fromArray(LONGS, values, i);
      // Flipping the sign bit adds 2⁶³.
      LongVector upper = value.lanewise(LSHR, Integer.SIZE).lanewise(XOR, UPPER_HALVES | 1L << 31);
      DoubleVector low = value.and(0xffffffffL).or(ONES).reinterpretAsDoubles();
      upper.reinterpretAsDoubles().sub(0x1p84 + 0x1p63 + 0x1p52).add(low).intoArray(result, i);
    }
    return i;
  }

  @Override
  public void add(double[] values, int count, double[] totals, int first) {
    if (first == 0) {
      super.add(values, count, totals, first);
      return;
    }
    for (int i = apart(() -> addWholeVectors(values, count, totals, first)); i < count; i++) {
      totals[first + i] += values[i] + 0.0;
    }
  }

  private static int addWholeVectors(double[] values, int count, double[] totals, int first) {
    int i = 0;
    for (; i < DOUBLES.loopBound(count); i += LANES) {
      DoubleVector value = DoubleVector.fromArray(DOUBLES, values, i).add(0.0);
      DoubleVector.fromArray(DOUBLES, totals, first + i).add(value).intoArray(totals, first + i);
    }
    return i;
  }
}
