package org.ulamdb.method.expectation.sampling;

import static org.ulamdb.random.ReproducibleMath.log;

import java.util.Arrays;
import java.util.List;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.lineage.RandomVariable;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Drawn;
import org.ulamdb.lineage.event.DistributionInterval;
import org.ulamdb.lineage.event.IntervalSet;
import org.ulamdb.lineage.event.LogScaledNumber;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.SingleValueGenerator;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.TailSide;

/**
 * A generator that draws a variable from its distribution truncated to a region, which its one
 * argument picks, or freely if that picks none.
 */
final class ConstrainedGenerator extends SingleValueGenerator {
  /** A region, for the picks from one number up to another. */
  record Choice(double from, double to, IntervalSet region) {}

  /** A region's intervals, with the share of its mass that is reached at the end of each. */
  private record Target(Distribution[] parts, double[] shares) {
    static Target of(Distribution law, IntervalSet region) {
      List<DistributionInterval> slices = DistributionInterval.of(law, region);
      LogScaledNumber mass = DistributionInterval.mass(law, region);
      double[] shares = slices.stream().mapToDouble(slice -> slice.mass().over(mass)).toArray();
      Arrays.parallelPrefix(shares, Double::sum);
      return new Target(
          slices.stream().map(DistributionInterval::conditional).toArray(Distribution[]::new),
          shares);
    }

    double at(double uniform) {
      int part = Math.min(parts.length - 1, Math.abs(Arrays.binarySearch(shares, uniform) + 1));
      double before = part == 0 ? 0 : shares[part - 1];
      double within =
          Math.max(
              0x1p-64, Math.min(Math.nextDown(1.0), (uniform - before) / (shares[part] - before)));
      // From the top, where a uniform number has the most digits for the far end of a tail.
      return parts[part].inverseLogTail(log(within), TailSide.UPPER);
    }
  }

  private final Distribution law;
  private final List<Choice> choices;
  private final double[] starts;
  private final Target[] targets;
  private final boolean everywhere;
  private double[] drawn = {};
  private double[] uniforms = {};

  private ConstrainedGenerator(
      Distribution law,
      List<Choice> choices,
      Target[] targets,
      DataType type,
      RandomNumberSource source) {
    super(type, source);
    this.law = law;
    this.choices = choices;
    this.targets = targets;
    starts = choices.stream().mapToDouble(Choice::from).toArray();
    everywhere = choices.size() == 1 && choices.get(0).to() - choices.get(0).from() == 1;
  }

  /** The stand-in for a cell that has a distribution, given choices in order. */
  static Drawn of(Drawn cell, List<Choice> choices, Term pick) {
    Distribution law = cell.variable().distribution().orElseThrow();
    Target[] targets =
        choices.stream().map(choice -> Target.of(law, choice.region())).toArray(Target[]::new);
    VgCall call =
        new VgCall(
            "Confined",
            List.of(DataType.DOUBLE),
            List.of(),
            VgCall.ParameterNames.NONE,
            cell.variable().call().outputs(),
            new VgCall.Rows.One(),
            source -> new ConstrainedGenerator(law, choices, targets, cell.type(), source));
    return RandomVariable.maker(call).apply(cell.variable().key(), List.of(pick));
  }

  @Override
  protected void fill(
      long key, Worlds worlds, ColumnVector[] scalars, List<ParameterTable> tables) {
    int count = worlds.size();
    if (drawn.length < count) {
      drawn = new double[count];
      uniforms = new double[count];
    }
    if (!everywhere) {
      law.sample(streams.open(StreamKeys.combine(key, 0), worlds.numbers(), count), drawn);
    }
    streams.open(key, worlds.numbers(), count).nextUniforms(uniforms);
    value.reset(count);
    for (int i = 0; i < count; i++) {
      double pick = scalars[0].getDouble(i);
      int found = Arrays.binarySearch(starts, pick);
      int choice = found >= 0 ? found : -found - 2;
      double x =
          choice >= 0 && pick < choices.get(choice).to()
              ? targets[choice].at(uniforms[i])
              : drawn[i];
      if (value.type().isInteger()) {
        value.longs()[i] = (long) x;
      } else {
        value.doubles()[i] = x;
      }
    }
  }
}
