package org.ulamdb.vg.mcdb;

import java.util.List;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.ReproducibleMath;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.mcdb.DemandPosterior.Cell;

/**
 * Draws from a {@link DemandPosterior} in a block of worlds. It makes every world's first attempt
 * at once, in passes without branches, and gives exactly what each world's stream would by itself.
 */
public final class DemandBlockSampler {
  private static final int NUMBERS_PER_ATTEMPT = 3;

  // By cell. A place lies at its cell's higher end, plus the drop divided by the slope.
  private double[] falls = {};
  private double[] ends = {};
  private double[] slopes = {};
  private double[] squeezes = {};

  // By world.
  private long[] picks = {};
  private double[] places = {};
  private double[] drops = {};
  private int[] doubtful = {};

  /** Draws D₀ − d. Uses all scratch arrays. */
  public void sample(DemandPosterior posterior, StreamBlock streams, double[] result) {
    int count = streams.size();
    if (!load(posterior.cells(), count)) {
      for (int i = 0; i < count; i++) {
        result[i] = posterior.sampleSurplus(streams.stream(i));
      }
      return;
    }
    posterior.table().pick(streams.nextBits(), picks, count);
    streams.nextUniforms(result);
    for (int i = 0; i < count; i++) {
      result[i] *= falls[(int) picks[i]];
    }
    ReproducibleMath.log1p(result, drops, streams.scratch(0), count);
    for (int i = 0; i < count; i++) {
      places[i] = ends[(int) picks[i]] + drops[i] / slopes[(int) picks[i]];
    }
    System.arraycopy(places, 0, result, 0, count);
    ReproducibleMath.exp(result, streams.scratch(0), count);
    double[] heights = streams.scratch(1);
    streams.nextUniforms(heights);
    test(posterior, streams, heights, listDoubtful(heights, count), result);
  }

  /** Tells whether every cell slopes, as nearly always. A flat one is placed by another formula. */
  private boolean load(List<Cell> cells, int count) {
    if (picks.length < count) {
      picks = new long[count];
      places = new double[count];
      drops = new double[count];
      doubtful = new int[count];
    }
    if (falls.length < cells.size()) {
      falls = new double[cells.size()];
      ends = new double[cells.size()];
      slopes = new double[cells.size()];
      squeezes = new double[cells.size()];
    }
    boolean sloping = true;
    for (int i = 0; i < cells.size(); i++) {
      Cell cell = cells.get(i);
      falls[i] = cell.fall();
      ends[i] = cell.slope() > 0 ? cell.to() : cell.from();
      slopes[i] = cell.slope();
      squeezes[i] = cell.squeeze();
      sloping &= cell.fall() != 0;
    }
    return sloping;
  }

  /** Lists the worlds whose height is not under the squeeze, and returns their number. */
  private int listDoubtful(double[] heights, int count) {
    int listed = 0;
    for (int i = 0; i < count; i++) {
      doubtful[listed] = i;
      listed += (int) (~Double.doubleToRawLongBits(heights[i] - squeezes[(int) picks[i]]) >>> 63);
    }
    return listed;
  }

  private void test(
      DemandPosterior posterior,
      StreamBlock streams,
      double[] heights,
      int doubts,
      double[] result) {
    double[] shares = streams.scratch(2);
    for (int doubt = 0; doubt < doubts; doubt++) {
      shares[doubt] = posterior.start(result[doubtful[doubt]]);
    }
    ReproducibleMath.log(shares, streams.scratch(0), doubts);
    for (int doubt = 0; doubt < doubts; doubt++) {
      int i = doubtful[doubt];
      double top = posterior.cells().get((int) picks[i]).top();
      shares[doubt] = posterior.logDensity(places[i], result[i], shares[doubt]) - top - drops[i];
    }
    ReproducibleMath.exp(shares, streams.scratch(0), doubts);
    for (int doubt = 0; doubt < doubts; doubt++) {
      int i = doubtful[doubt];
      if (!(heights[i] < shares[doubt])) {
        result[i] = posterior.sampleSurplus(afterFirstAttempt(streams.stream(i)));
      }
    }
  }

  private static RandomStream afterFirstAttempt(RandomStream stream) {
    for (int i = 0; i < NUMBERS_PER_ATTEMPT; i++) {
      stream.nextBits();
    }
    return stream;
  }
}
