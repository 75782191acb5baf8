package org.ulamdb.vg.mcdb;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.expm1;
import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.random.ReproducibleMath.log1p;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ulamdb.random.CumulativeTable;
import org.ulamdb.random.RandomStream;

/**
 * The posterior of MCDB's demand model. Demand falls along a line from D₀ at price zero to nothing
 * at price P₀; both have gamma priors, and the line must pass through an observed price p and
 * demand d. What is drawn is the surplus t = D₀ − d, with density proportional to g_D(d + t) g_P(p
 * + pd/t).
 *
 * <p>The paper rejects from one box, which cuts off the tail. Here the log density of s = log t is
 * enclosed, cell by cell, between parallels to its tangent, from a bound on its second derivative.
 * The draws are exact even if it has two modes, and most need no evaluation of the density.
 */
public final class DemandPosterior {
  private static final int MAX_CELLS = 1000;
  private static final double WANTED_SQUEEZE = 0.8;

  /** A margin that leaves less than e⁻⁵⁰ of the probability outside the cells. */
  private static final double REACH = 200;

  // The log density is bend × log(d + t) + tilt × s − t/scale − barrier/t.
  private final double demand;
  private final double bend;
  private final double tilt;
  private final double scale;
  private final double barrier;

  private final List<Cell> cells = new ArrayList<>();
  private final CumulativeTable table;

  /** A gamma prior. */
  public record Prior(double shape, double scale) {}

  /**
   * A range of s, with a line above the log density.
   *
   * @param top the line's height at the end where it is higher
   * @param fall exp(−|slope| × width) − 1
   * @param squeeze a lower bound on the density's share of the envelope
   */
  record Cell(double from, double to, double slope, double top, double fall, double squeeze) {
    double width() {
      return to - from;
    }

    double area(double peak) {
      return exp(top - peak) * (fall == 0 ? width() : -fall / Math.abs(slope));
    }
  }

  /**
   * Prepares for a positive price and demand.
   *
   * @throws ArithmeticException if the posterior is too narrow or remote for a double
   */
  public DemandPosterior(Prior maxPrice, Prior maxDemand, double price, double demand) {
    this.demand = demand;
    bend = maxDemand.shape() + maxPrice.shape() - 2;
    tilt = 2 - maxPrice.shape();
    scale = maxDemand.scale();
    barrier = price * demand / maxPrice.scale();
    double reach = 2 * (Math.abs(bend) + Math.abs(tilt)) + REACH;
    double balance = Math.sqrt(barrier * scale);
    cells.add(cell(-log(reach / barrier + 2 / balance), log(reach * scale + 2 * balance)));
    table = refine();
  }

  /** Halves the cell that wastes the most, until the envelope is tight. */
  private CumulativeTable refine() {
    double[] areas = new double[16];
    double knownPeak = Double.NaN;
    int split = 0;
    while (cells.size() < MAX_CELLS) {
      int count = cells.size();
      if (areas.length < count) {
        areas = Arrays.copyOf(areas, 2 * count);
      }
      double peak = peak();
      double total = 0;
      double waste = 0;
      double mostWaste = -1;
      int worst = 0;
      for (int i = 0; i < count; i++) {
        Cell cell = cells.get(i);
        if (peak != knownPeak || i == split || i == count - 1) {
          areas[i] = cell.area(peak);
        }
        double wasted = areas[i] * (1 - cell.squeeze());
        total += areas[i];
        waste += wasted;
        if (wasted > mostWaste) {
          mostWaste = wasted;
          worst = i;
        }
      }
      // At greater heights, rounding would swamp the differences between cells.
      if (waste < (1 - WANTED_SQUEEZE) * total && Math.abs(peak) < 1e11) {
        return CumulativeTable.ofWeights(areas, count);
      }
      Cell whole = cells.get(worst);
      double middle = whole.from() + whole.width() / 2;
      cells.set(worst, cell(whole.from(), middle));
      cells.add(cell(middle, whole.to()));
      knownPeak = peak;
      split = worst;
    }
    throw new ArithmeticException("these parameters give a posterior too extreme for a DOUBLE");
  }

  private double peak() {
    double peak = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < cells.size(); i++) {
      peak = Math.max(peak, cells.get(i).top());
    }
    return peak;
  }

  private Cell cell(double from, double to) {
    double half = (to - from) / 2;
    double t = exp(from + half);
    double stretch = exp(half);
    double slope = bend * t / (demand + t) + tilt - t / scale + barrier / t;
    // The second derivative of log(d + t) is dt/(d + t)², which peaks at t = d.
    double nearest = Math.max(t / stretch, Math.min(t * stretch, demand));
    double curvature = bend * (demand / (demand + nearest)) * (nearest / (demand + nearest));
    double above = Math.max(curvature, 0) * half * half / 2;
    double gap = (Math.abs(curvature) + (t / scale + barrier / t) * stretch) * half * half / 2;
    double top = logDensity(from + half, t) + above + Math.abs(slope) * half;
    return new Cell(from, to, slope, top, expm1(-2 * half * Math.abs(slope)), exp(-gap));
  }

  private double logDensity(double s, double t) {
    return logDensity(s, t, log(start(t)));
  }

  /** D₀, for a surplus. */
  double start(double t) {
    return demand + t;
  }

  double logDensity(double s, double t, double logOfStart) {
    return bend * logOfStart + tilt * s - t / scale - barrier / t;
  }

  List<Cell> cells() {
    return cells;
  }

  CumulativeTable table() {
    return table;
  }

  /** Draws D₀ − d. {@link DemandBlockSampler} takes the same steps for a block. */
  public double sampleSurplus(RandomStream stream) {
    while (true) {
      Cell cell = cells.get(table.pick(stream.nextBits()));
      double uniform = stream.nextUniform();
      double drop = log1p(uniform * cell.fall());
      double distance = cell.fall() == 0 ? uniform * cell.width() : -drop / Math.abs(cell.slope());
      double s = cell.slope() > 0 ? cell.to() - distance : cell.from() + distance;
      double t = exp(s);
      double height = stream.nextUniform();
      if (height < cell.squeeze() || height < exp(logDensity(s, t) - cell.top() - drop)) {
        return t;
      }
    }
  }
}
