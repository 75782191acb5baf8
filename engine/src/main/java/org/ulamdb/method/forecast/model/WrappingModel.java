package org.ulamdb.method.forecast.model;

import java.util.Arrays;

/** A model that wraps another, and keeps one number of its own behind that one's state. */
public interface WrappingModel extends SeriesModel {
  SeriesModel model();

  /** The index of its own number, which starts at 0. */
  int offset();

  @Override
  default String name() {
    return model().name();
  }

  @Override
  default Residuals residuals() {
    return model().residuals();
  }

  @Override
  default double errorVariance() {
    return model().errorVariance();
  }

  @Override
  default double[] start() {
    return Arrays.copyOf(model().start(), offset() + 1);
  }
}
