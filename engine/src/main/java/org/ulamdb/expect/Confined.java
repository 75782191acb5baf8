package org.ulamdb.expect;

import static org.ulamdb.random.Elementary.log;

import java.util.Arrays;
import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Drawn;
import org.ulamdb.lineage.Variable;
import org.ulamdb.random.Keys;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.Generator;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.Tail;

/**
 * A generator that draws a variable from its distribution truncated to a region, which its one
 * argument picks, or freely if that picks none.
 */
final class Confined implements Generator {
  /** A region, for the picks from one number up to another. */
  record Choice(double from, double to, Region region) {}

  /** A region's intervals, with the share of its mass that is reached at the end of each. */
  private record Target(Distribution[] parts, double[] shares) {
    static Target of(Distribution law, Region region) {
      List<Slice> slices = Slice.of(law, region);
      Amount mass = Slice.mass(law, region);
      double[] shares = slices.stream().mapToDouble(slice -> slice.mass().over(mass)).toArray();
      Arrays.parallelPrefix(shares, Double::sum);
      return new Target(
          slices.stream().map(Slice::conditional).toArray(Distribution[]::new), shares);
    }

    double at(double uniform) {
      int part = Math.min(parts.length - 1, Math.abs(Arrays.binarySearch(shares, uniform) + 1));
      double before = part == 0 ? 0 : shares[part - 1];
      double within =
          Math.max(
              0x1p-64, Math.min(Math.nextDown(1.0), (uniform - before) / (shares[part] - before)));
      // From the top, where a uniform number has the most digits for the far end of a tail.
      return parts[part].inverseLogTail(log(within), Tail.UPPER);
    }
  }

  private final Distribution law;
  private final List<Choice> choices;
  private final double[] starts;
  private final Target[] targets;
  private final boolean everywhere;
  private final StreamBlock streams;
  private final Vector value;
  private final Bundle row;
  private double[] drawn = {};
  private double[] uniforms = {};

  private Confined(
      Distribution law,
      List<Choice> choices,
      Target[] targets,
      Type type,
      RandomNumberSource source) {
    streams = new StreamBlock(source);
    this.law = law;
    this.choices = choices;
    this.targets = targets;
    starts = choices.stream().mapToDouble(Choice::from).toArray();
    everywhere = choices.size() == 1 && choices.get(0).to() - choices.get(0).from() == 1;
    value = new Vector(type);
    row = new Bundle(new Worlds(), new Vector[] {value});
  }

  /** The stand-in for a cell that has a distribution, given choices in order. */
  static Drawn of(Drawn cell, List<Choice> choices, Term pick) {
    Distribution law = cell.variable().distribution().orElseThrow();
    Target[] targets =
        choices.stream().map(choice -> Target.of(law, choice.region())).toArray(Target[]::new);
    VgCall call =
        new VgCall(
            "Confined",
            List.of(Type.DOUBLE),
            List.of(),
            VgCall.ParameterNames.NONE,
            cell.variable().call().outputs(),
            new VgCall.Rows.One(),
            source -> new Confined(law, choices, targets, cell.type(), source));
    return Variable.maker(call).apply(cell.variable().key(), List.of(pick));
  }

  @Override
  public void generate(
      long key, Worlds worlds, Vector[] scalars, List<ParameterTable> tables, Receiver receiver) {
    int count = worlds.size();
    if (drawn.length < count) {
      drawn = new double[count];
      uniforms = new double[count];
    }
    if (!everywhere) {
      law.sample(streams.open(Keys.combine(key, 0), worlds.numbers(), count), drawn);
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
    row.setWorlds(worlds);
    receiver.accept(0, row);
  }
}
