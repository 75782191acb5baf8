package org.ulamdb.vg.process;

import static org.ulamdb.vg.NumericParameter.required;

import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.NumericArguments;
import org.ulamdb.vg.NumericVgFunction;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgGenerator;

/** A geometric random walk: each step multiplies the value by 1 + Normal(mean, sd). */
public final class RandomWalk extends NumericVgFunction {
  private static final int START = 0;
  private static final int STEPS = 1;
  private static final int MEAN = 2;
  private static final int SD = 3;

  public RandomWalk() {
    super(
        "RandomWalk",
        ValueSupport.ANY,
        List.of(new VgCall.Output("step", DataType.BIGINT, false), VALUE),
        required("start", ParameterRange.ANY),
        required("steps", ParameterRange.ROWS),
        required("mean", ParameterRange.ANY),
        required("sd", ParameterRange.NOT_NEGATIVE));
  }

  @Override
  protected VgGenerator generator(NumericArguments arguments, RandomNumberSource source) {
    StreamBlock streams = new StreamBlock(source);
    ActiveWorlds countdown = new ActiveWorlds();
    ColumnVector level = new ColumnVector(DataType.DOUBLE);
    ColumnVector survivors = new ColumnVector(DataType.DOUBLE);
    ColumnVector number = new ColumnVector(DataType.BIGINT);
    Bundle row = new Bundle(countdown.worlds(), new ColumnVector[] {number, level});
    return (key, worlds, scalars, tables, receiver) -> {
      int count = worlds.size();
      countdown.start(worlds, arguments, STEPS, scalars);
      streams.open(key, worlds.numbers(), count);
      double[] levels = level.reset(count).doubles();
      System.arraycopy(arguments.column(START, scalars, count), 0, levels, 0, count);
      arguments.copyNulls(scalars, count, level);
      double[] means = arguments.column(MEAN, scalars, count);
      double[] sds = arguments.column(SD, scalars, count);
      for (int step = 1; countdown.advanceTo(step); step++) {
        move(levels, means, sds, streams);
        int left = countdown.worlds().size();
        if (left < count) {
          survivors.gather(level, countdown.positions(), left);
        }
        row.setColumn(1, left < count ? survivors : level);
        number.resetConstant().longs()[0] = step;
        receiver.accept(step - 1, row);
      }
    };
  }

  private static void move(double[] levels, double[] means, double[] sds, StreamBlock streams) {
    int count = streams.size();
    double[] normals = streams.scratch(0);
    streams.nextNormals(normals);
    for (int i = 0; i < count; i++) {
      levels[i] *= 1 + (means[i] + sds[i] * normals[i]);
    }
  }
}
