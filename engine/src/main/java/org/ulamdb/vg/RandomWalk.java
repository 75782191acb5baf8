package org.ulamdb.vg;

import static org.ulamdb.vg.Parameter.required;

import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamBlock;

/** A geometric random walk: each step multiplies the value by 1 + Normal(mean, sd). */
final class RandomWalk extends ScalarModel {
  private static final int START = 0;
  private static final int STEPS = 1;
  private static final int MEAN = 2;
  private static final int SD = 3;

  RandomWalk() {
    super(
        "RandomWalk",
        Support.ANY,
        List.of(new VgCall.Output("step", Type.BIGINT, false), VALUE),
        required("start", Range.ANY),
        required("steps", Range.ROWS),
        required("mean", Range.ANY),
        required("sd", Range.NOT_NEGATIVE));
  }

  @Override
  protected Generator generator(Arguments arguments, RandomNumberSource source) {
    StreamBlock streams = new StreamBlock(source);
    Countdown countdown = new Countdown();
    Vector level = new Vector(Type.DOUBLE);
    Vector survivors = new Vector(Type.DOUBLE);
    Vector number = new Vector(Type.BIGINT);
    Bundle row = new Bundle(countdown.worlds(), new Vector[] {number, level});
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
