package org.ulamdb.random;

/**
 * The quantile function of the standard normal distribution, by Wichura's rational approximations
 * (algorithm AS 241, 1988). An instance has the buffers to apply it to a block on one thread.
 */
public final class NormalQuantile {
  /** The bits, or their complement, below which a uniform number is in a tail of 0.075. */
  private static final long TAIL = CumulativeTable.bitsOf(0.075);

  private static final double CENTRE_END = 0.180625;
  private static final double NEAR_START = 1.6;
  private static final double FAR_START = 5;

  private static final double[] CENTRE_TOP = {
    3.3871328727963665,
    133.14166789178438,
    1971.5909503065513,
    13731.69376550946,
    45921.95393154987,
    67265.7709270087,
    33430.57558358813,
    2509.0809287301227
  };
  private static final double[] CENTRE_BOTTOM = {
    1.0,
    42.31333070160091,
    687.1870074920579,
    5394.196021424751,
    21213.794301586597,
    39307.89580009271,
    28729.085735721943,
    5226.495278852854
  };
  private static final double[] NEAR_TOP = {
    1.4234371107496835,
    4.630337846156546,
    5.769497221460691,
    3.6478483247632045,
    1.2704582524523684,
    0.2417807251774506,
    0.022723844989269184,
    0.0007745450142783414
  };
  private static final double[] NEAR_BOTTOM = {
    1.0,
    2.053191626637759,
    1.6763848301838038,
    0.6897673349851,
    0.14810397642748008,
    0.015198666563616457,
    0.0005475938084995345,
    1.0507500716444169e-09
  };
  private static final double[] FAR_TOP = {
    6.657904643501103,
    5.463784911164114,
    1.7848265399172913,
    0.29656057182850487,
    0.026532189526576124,
    0.0012426609473880784,
    2.7115555687434876e-05,
    2.0103343992922881e-07
  };
  private static final double[] FAR_BOTTOM = {
    1.0,
    0.599832206555888,
    0.1369298809227358,
    0.014875361290850615,
    0.0007868691311456133,
    1.8463183175100548e-05,
    1.421511758316446e-07,
    2.0442631033899397e-15
  };

  private double[] arguments = {};
  private double[] tops = {};
  private double[] bottoms = {};

  private int[] tails = {};

  NormalQuantile() {}

  /**
   * The z that has a probability of one half plus {@code offset} below it, for |offset| ≤ 0.425.
   */
  public static double central(double offset) {
    double r = CENTRE_END - offset * offset;
    return offset * HornerScheme.at(CENTRE_TOP, r) / HornerScheme.at(CENTRE_BOTTOM, r);
  }

  /** The z that has a probability of exp(−r²) above it, for r from 1.6 to 27. */
  public static double tail(double r) {
    return r <= FAR_START
        ? HornerScheme.at(NEAR_TOP, r - NEAR_START) / HornerScheme.at(NEAR_BOTTOM, r - NEAR_START)
        : HornerScheme.at(FAR_TOP, r - FAR_START) / HornerScheme.at(FAR_BOTTOM, r - FAR_START);
  }

  /** The quantile at the uniform number that some bits give. */
  static double of(long bits) {
    return folded(bits) < TAIL
        ? side(bits) * tail(Math.sqrt(-ReproducibleMath.log(RandomStream.uniform(folded(bits)))))
        : central(RandomStream.uniform(bits) - 0.5);
  }

  /** Writes {@link #of(long)} of each of some bits. */
  void of(long[] bits, double[] result, int count) {
    if (tails.length < count) {
      arguments = new double[count];
      tops = new double[count];
      bottoms = new double[count];

      tails = new int[count];
    }
    RandomStream.uniforms(bits, result, count);
    applyCentral(result, count);
    replaceTails(bits, result, listTails(bits, count));
  }

  private void applyCentral(double[] values, int count) {
    double[] squares = arguments;
    double[] above = tops;
    double[] below = bottoms;
    for (int i = 0; i < count; i++) {
      double offset = values[i] - 0.5;
      squares[i] = CENTRE_END - offset * offset;
    }
    HornerScheme.at(CENTRE_TOP, 0, squares, above, count);
    HornerScheme.at(CENTRE_BOTTOM, 0, squares, below, count);
    for (int i = 0; i < count; i++) {
      values[i] = (values[i] - 0.5) * above[i] / below[i];
    }
  }

  private int listTails(long[] bits, int count) {
    int[] list = tails;
    int listed = 0;
    for (int i = 0; i < count; i++) {
      list[listed] = i;
      // The sign bit, as a branch here could not be predicted.
      listed += (int) ((folded(bits[i]) - TAIL) >>> (Long.SIZE - 1));
    }
    return listed;
  }

  private void replaceTails(long[] bits, double[] result, int count) {
    double[] roots = arguments;
    for (int i = 0; i < count; i++) {
      roots[i] = RandomStream.uniform(folded(bits[tails[i]]));
    }
    ReproducibleMath.log(roots, tops, count);
    for (int i = 0; i < count; i++) {
      roots[i] = Math.sqrt(-roots[i]) - NEAR_START;
    }
    HornerScheme.at(NEAR_TOP, 0, roots, tops, count);
    HornerScheme.at(NEAR_BOTTOM, 0, roots, bottoms, count);
    for (int i = 0; i < count; i++) {
      long own = bits[tails[i]];
      result[tails[i]] =
          roots[i] < FAR_START - NEAR_START ? side(own) * (tops[i] / bottoms[i]) : of(own);
    }
  }

  /** The bits of the distance from the nearer end, which keeps its digits at both. */
  private static long folded(long bits) {
    return bits ^ bits >> (Long.SIZE - 1);
  }

  private static double side(long bits) {
    return Double.longBitsToDouble(Double.doubleToRawLongBits(-1) ^ (bits & Long.MIN_VALUE));
  }
}
