package org.ulamdb.vg.fitted;

import com.google.common.collect.ObjectArrays;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.random.Tape;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.VgGenerator;
import org.ulamdb.vg.likelihood.ParameterPosterior;

/** Gives the family that fits a table's values, and its parameters in each world. */
final class FittedParameterGenerator implements VgGenerator {
  /** Remembered draws take at most 6 MB. */
  private static final int REMEMBERED_WORLDS = 1 << 18;

  private final boolean uncertain;
  private final boolean isKeyed;
  private final StreamBlock streams;
  private final ColumnVector family = new ColumnVector(DataType.VARCHAR);
  private final ColumnVector[] parameters = doubles();
  private final ColumnVector[] normals = doubles();
  private final Bundle row;

  /**
   * Many loop rows have one data set, so its parameters are kept while the worlds stay the same.
   */
  private final Map<Long, double[][]> remembered = new HashMap<>();

  private int[] rememberedWorlds = {};

  FittedParameterGenerator(boolean uncertain, RandomNumberSource source) {
    this.uncertain = uncertain;
    isKeyed = !(source instanceof Tape);
    streams = new StreamBlock(source);
    row = new Bundle(new Worlds(), ObjectArrays.concat(family, parameters));
  }

  private static ColumnVector[] doubles() {
    return ColumnVector.allocate(Collections.nCopies(Fitted.PARAMETERS, DataType.DOUBLE));
  }

  @Override
  public void generate(
      long key,
      Worlds worlds,
      ColumnVector[] scalars,
      List<ParameterTable> tables,
      Receiver receiver) {
    family.resetConstant().setNull(0);
    for (ColumnVector parameter : parameters) {
      parameter.resetConstant().setNull(0);
    }
    if (!scalars[1].isNull(0) && scalars[1].getLong(0) != 0) {
      FitHistory.Model model = FitHistory.of(tables).model(scalars[0], uncertain);
      family.resetConstant().objects()[0] = model.family();
      ParameterPosterior posterior = model.posterior();
      if (posterior != null) {
        double[][] drawn =
            recall(key, worlds, () -> draw(posterior, model.estimates().length, key, worlds));
        for (int i = 0; i < drawn.length; i++) {
          System.arraycopy(
              drawn[i], 0, parameters[i].reset(worlds.size()).doubles(), 0, worlds.size());
        }
      } else {
        for (int i = 0; i < model.estimates().length; i++) {
          parameters[i].resetConstant().doubles()[0] = model.estimates()[i];
        }
      }
    }
    row.setWorlds(worlds);
    receiver.accept(0, row);
  }

  private double[][] recall(long key, Worlds worlds, Supplier<double[][]> draw) {
    int count = worlds.size();
    if (!Arrays.equals(rememberedWorlds, 0, rememberedWorlds.length, worlds.numbers(), 0, count)) {
      remembered.clear();
      rememberedWorlds = Arrays.copyOf(worlds.numbers(), count);
    }
    // A small draw is counted as 16 worlds, for the map's own memory.
    return isKeyed && (remembered.size() + 1L) * Math.max(16, count) <= REMEMBERED_WORLDS
        ? remembered.computeIfAbsent(key, each -> draw.get())
        : Objects.requireNonNullElseGet(remembered.get(key), draw);
  }

  private double[][] draw(
      ParameterPosterior posterior, int parameterCount, long key, Worlds worlds) {
    int count = worlds.size();
    streams.open(key, worlds.numbers(), count);
    double[] scores = new double[posterior.dimension()];
    for (int i = 0; i < scores.length; i++) {
      streams.nextNormals(normals[i].reset(count).doubles());
    }
    double[][] result = new double[parameterCount][count];
    for (int world = 0; world < count; world++) {
      for (int i = 0; i < scores.length; i++) {
        scores[i] = normals[i].doubles()[world];
      }
      double[] drawn = posterior.parameters(scores);
      for (int i = 0; i < parameterCount; i++) {
        result[i][world] = drawn[i];
      }
    }
    return result;
  }
}
