package org.ulamdb.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Boxes;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.vg.StochasticProcess;
import org.ulamdb.vg.StreamSource;

/**
 * Fitted time-series models as a stochastic process, whose step is a period and whose one visible
 * column is its value. Hidden columns hold the model's state, so that a search for rare paths can
 * learn from them, and last the number of the path's model.
 */
public final class ForecastProcess implements StochasticProcess {
  public static final List<Field> COLUMNS = List.of(new Field("value", Type.DOUBLE));

  private final List<FittedModel> models;
  private final ToIntFunction<List<@Nullable Object>> choice;
  private final double[][] starts;
  private final int width;

  /** Takes the way to find the number of a model from a call's arguments, or to refuse them. */
  public ForecastProcess(List<FittedModel> models, ToIntFunction<List<@Nullable Object>> choice) {
    this.models = List.copyOf(models);
    this.choice = choice;
    starts = models.stream().map(FittedModel::start).toArray(double[][]::new);
    width = Arrays.stream(starts).mapToInt(start -> start.length).max().orElse(0);
  }

  @Override
  public List<Field> columns() {
    return COLUMNS;
  }

  @Override
  public List<Type> stateTypes() {
    List<Type> types = new ArrayList<>(Collections.nCopies(1 + width, Type.DOUBLE));
    types.add(Type.BIGINT);
    return types;
  }

  @Override
  public Stepper stepper(RandomNumberSource source) {
    return new Paths(source);
  }

  private final class Paths implements Stepper {
    private final StreamSource random;
    private final Vector[] result = Vector.allocate(stateTypes());
    private final double[] path = new double[width];

    Paths(RandomNumberSource source) {
      random = new StreamSource(source);
    }

    @Override
    public Vector[] start(long key, Worlds worlds, Vector[] arguments) {
      reset(worlds.size());
      boolean constant = Arrays.stream(arguments).allMatch(Vector::isConstant);
      int model = 0;
      for (int i = 0; i < worlds.size(); i++) {
        if (i == 0 || !constant) {
          model = choice.applyAsInt(values(arguments, i));
          Arrays.fill(path, 0);
          System.arraycopy(starts[model], 0, path, 0, starts[model].length);
        }
        write(i, models.get(model).lastValue(), model);
      }
      return result;
    }

    @Override
    public Vector[] step(long key, int step, Worlds worlds, Vector[] arguments, Vector[] state) {
      reset(worlds.size());
      for (int i = 0; i < worlds.size(); i++) {
        for (int entry = 0; entry < width; entry++) {
          path[entry] = state[1 + entry].getDouble(i);
        }
        int model = (int) state[1 + width].getLong(i);
        write(i, models.get(model).step(path, random.open(key, worlds.get(i))), model);
      }
      return result;
    }

    private void reset(int count) {
      for (Vector column : result) {
        column.reset(count);
      }
    }

    private void write(int position, double value, int model) {
      result[0].doubles()[position] = value;
      for (int entry = 0; entry < width; entry++) {
        result[1 + entry].doubles()[position] = path[entry];
      }
      result[1 + width].longs()[position] = model;
    }
  }

  private static List<@Nullable Object> values(Vector[] arguments, int position) {
    List<@Nullable Object> values = new ArrayList<>();
    for (Vector argument : arguments) {
      values.add(Boxes.get(argument, position));
    }
    return values;
  }
}
