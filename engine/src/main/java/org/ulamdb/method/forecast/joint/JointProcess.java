package org.ulamdb.method.forecast.joint;

import com.google.common.math.LongMath;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.method.forecast.model.PathRandom;
import org.ulamdb.method.forecast.model.Residuals;
import org.ulamdb.method.forecast.selection.FittedModel;
import org.ulamdb.method.forecast.selection.ForecastProcess;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.vg.process.StochasticProcess;

/**
 * Fitted models as one stochastic process, whose series depend on each other as their residuals do.
 * Each series alone has the distribution of its own model. The arguments choose a series, but for
 * the last, which is the world's {@link SharedShocks}.
 */
public final class JointProcess implements StochasticProcess {
  /** The type under which a vector holds objects. */
  private static final DataType OBJECT = DataType.VARCHAR;

  /**
   * One of the series.
   *
   * @param end the number of its last period, on an axis that all share
   * @param adjustments to its first periods, if it has been reconciled
   */
  public record Member(FittedModel model, long end, List<ForecastAdjustment> adjustments) {}

  private record Path(int series, double[] state) {}

  private final List<Member> members;
  private final ToIntFunction<List<@Nullable Object>> choice;
  private final FactorModel factors;

  /** For each series, the shared period before its first step. */
  private final int[] origins;

  /** Takes the way to find the number of a series from a call's arguments, or to refuse them. */
  public JointProcess(List<Member> members, ToIntFunction<List<@Nullable Object>> choice) {
    this.members = List.copyOf(members);
    this.choice = choice;
    long latest = members.stream().mapToLong(Member::end).max().orElse(0);
    List<ResidualMatrix.Row> rows =
        members.stream()
            .map(
                each ->
                    new ResidualMatrix.Row(
                        each.model.residuals(),
                        each.model.errorDeviation(),
                        Math.min(Residuals.MOST, LongMath.saturatedSubtract(latest, each.end))))
            .toList();
    factors = new FactorModel(rows);
    long oldest = rows.stream().mapToLong(ResidualMatrix.Row::age).max().orElse(0);
    origins = rows.stream().mapToInt(row -> (int) (oldest - row.age())).toArray();
  }

  @Override
  public List<ColumnSchema> columns() {
    return ForecastProcess.COLUMNS;
  }

  @Override
  public List<DataType> stateTypes() {
    return List.of(DataType.DOUBLE, OBJECT);
  }

  @Override
  public Stepper stepper(RandomNumberSource source) {
    return new JointPaths(source);
  }

  private final class JointPaths implements Stepper {
    private final PathRandom random;
    private final FactorDraws draws = new FactorDraws(factors);
    private final ColumnVector values = new ColumnVector(DataType.DOUBLE);
    private final ColumnVector paths = new ColumnVector(OBJECT);
    private float[] innovations = {};
    private float[] stateShocks = {};

    JointPaths(RandomNumberSource source) {
      random = new PathRandom(source);
    }

    @Override
    public ColumnVector[] start(long key, Worlds worlds, ColumnVector[] arguments) {
      ColumnVector[] group = Arrays.copyOf(arguments, arguments.length - 1);
      boolean constant = ColumnVector.allConstant(group);
      values.reset(worlds.size());
      paths.reset(worlds.size());
      int series = 0;
      for (int i = 0; i < worlds.size(); i++) {
        series = i == 0 || !constant ? choice.applyAsInt(ForecastProcess.values(group, i)) : series;
        FittedModel model = members.get(series).model;
        values.doubles()[i] = model.lastValue();
        paths.objects()[i] = new Path(series, model.start());
      }
      return new ColumnVector[] {values, paths};
    }

    @Override
    public ColumnVector[] step(
        long key, int step, Worlds worlds, ColumnVector[] arguments, ColumnVector[] state) {
      int count = worlds.size();
      draws.use(arguments[arguments.length - 1], count);
      if (innovations.length < count) {
        innovations = new float[count];
        stateShocks = new float[count];
      }
      values.reset(count);
      for (int from = 0, to = 0; from < count; from = to) {
        int series = ((Path) state[1].getObject(from)).series;
        while (to < count && ((Path) state[1].getObject(to)).series == series) {
          to++;
        }
        draws.combine(series, origins[series] + step, from, to, innovations);
        if (step == 1) {
          draws.combine(series, FactorDraws.STATE, from, to, stateShocks);
        }
        for (int i = from; i < to; i++) {
          random.open(key, worlds.get(i));
          move((Path) state[1].getObject(i), step, i);
        }
      }
      return new ColumnVector[] {values, state[1]};
    }

    private void move(Path path, int step, int position) {
      double own = factors.ownDeviations[path.series];
      double innovation = innovations[position] + own * random.own().normal(0, 1);
      if (step == 1) {
        double stateShock = stateShocks[position] + own * random.own().normal(0, 1);
        random.couple(innovation, stateShock, draws.choice(position));
      } else {
        random.couple(innovation, Double.NaN, Double.NaN);
      }
      Member member = members.get(path.series);
      double value = member.model.step(path.state, random);
      if (step <= member.adjustments.size()) {
        value = member.adjustments.get(step - 1).apply(value);
      }
      values.doubles()[position] = value;
      if (Double.isNaN(value)) {
        values.setNull(position);
      }
    }

    @Override
    public void separate(ColumnVector[] state, int position) {
      Path path = (Path) state[1].getObject(position);
      state[1].objects()[position] = new Path(path.series, path.state.clone());
    }
  }
}
