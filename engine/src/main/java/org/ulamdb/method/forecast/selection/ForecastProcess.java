package org.ulamdb.method.forecast.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.method.forecast.model.PathRandom;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.vg.process.StochasticProcess;

/**
 * Fitted time-series models as a stochastic process, whose step is a period and whose one visible
 * column is its value. Hidden columns hold the model's state, so that a search for rare paths can
 * learn from them, and last the number of the path's model.
 */
public final class ForecastProcess implements StochasticProcess {
  public static final List<ColumnSchema> COLUMNS =
      List.of(new ColumnSchema("value", DataType.DOUBLE));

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
  public List<ColumnSchema> columns() {
    return COLUMNS;
  }

  @Override
  public List<DataType> stateTypes() {
    List<DataType> types = new ArrayList<>(Collections.nCopies(1 + width, DataType.DOUBLE));
    types.add(DataType.BIGINT);
    return types;
  }

  @Override
  public Stepper stepper(RandomNumberSource source) {
    return new Paths(source);
  }

  private final class Paths implements Stepper {
    private final PathRandom random;
    private final ColumnVector[] result = ColumnVector.allocate(stateTypes());
    private final double[] path = new double[width];

    Paths(RandomNumberSource source) {
      random = new PathRandom(source);
    }

    @Override
    public ColumnVector[] start(long key, Worlds worlds, ColumnVector[] arguments) {
      reset(worlds.size());
      boolean constant = Arrays.stream(arguments).allMatch(ColumnVector::isConstant);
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
    public ColumnVector[] step(
        long key, int step, Worlds worlds, ColumnVector[] arguments, ColumnVector[] state) {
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
      for (ColumnVector column : result) {
        column.reset(count);
      }
    }

    private void write(int position, double value, int model) {
      result[0].doubles()[position] = value;
      if (Double.isNaN(value)) {
        result[0].setNull(position);
      }
      for (int entry = 0; entry < width; entry++) {
        result[1 + entry].doubles()[position] = path[entry];
      }
      result[1 + width].longs()[position] = model;
    }
  }

  /** The arguments of one path. */
  public static List<@Nullable Object> values(ColumnVector[] arguments, int position) {
    List<@Nullable Object> values = new ArrayList<>();
    for (ColumnVector argument : arguments) {
      values.add(BoxedValues.get(argument, position));
    }
    return values;
  }
}
