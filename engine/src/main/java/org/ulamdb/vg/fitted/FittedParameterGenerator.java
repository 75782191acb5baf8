package org.ulamdb.vg.fitted;

import com.google.common.collect.ObjectArrays;
import java.util.Collections;
import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.VgGenerator;
import org.ulamdb.vg.likelihood.ParameterPosterior;

/** Gives the family that fits a table's values, and its parameters in each world. */
final class FittedParameterGenerator implements VgGenerator {
  private final boolean uncertain;
  private final StreamBlock streams;
  private final ColumnVector family = new ColumnVector(DataType.VARCHAR);
  private final ColumnVector[] parameters = doubles();
  private final ColumnVector[] normals = doubles();
  private final Bundle row;

  FittedParameterGenerator(boolean uncertain, RandomNumberSource source) {
    this.uncertain = uncertain;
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
        draw(posterior, model.estimates().length, key, worlds);
      } else {
        for (int i = 0; i < model.estimates().length; i++) {
          parameters[i].resetConstant().doubles()[0] = model.estimates()[i];
        }
      }
    }
    row.setWorlds(worlds);
    receiver.accept(0, row);
  }

  private void draw(ParameterPosterior posterior, int parameterCount, long key, Worlds worlds) {
    int count = worlds.size();
    streams.open(key, worlds.numbers(), count);
    double[] scores = new double[posterior.dimension()];
    for (int i = 0; i < scores.length; i++) {
      streams.nextNormals(normals[i].reset(count).doubles());
    }
    for (int i = 0; i < parameterCount; i++) {
      parameters[i].reset(count);
    }
    for (int world = 0; world < count; world++) {
      for (int i = 0; i < scores.length; i++) {
        scores[i] = normals[i].doubles()[world];
      }
      double[] drawn = posterior.parameters(scores);
      for (int i = 0; i < parameterCount; i++) {
        parameters[i].doubles()[world] = drawn[i];
      }
    }
  }
}
