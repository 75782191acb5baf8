package org.ulamdb.method.forecast.selection;

import java.util.Arrays;
import org.ulamdb.method.forecast.model.SeriesModel;

/** A model that wraps another, and keeps one number of its own behind that one's state. */
interface WrappingModel extends SeriesModel {
  SeriesModel model();

  /** The index of its own number, which starts at 0. */
  int offset();

  @Override
  default String name() {
    return model().name();
  }

  @Override
  default double[] start() {
    return Arrays.copyOf(model().start(), offset() + 1);
  }
}
