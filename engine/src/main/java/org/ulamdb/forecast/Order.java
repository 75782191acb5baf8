package org.ulamdb.forecast;

import java.io.Serializable;

/** The numbers of autoregressive terms, differences and moving-average terms of an ARIMA. */
public record Order(int p, int d, int q) implements Serializable {
  static final Order NONE = new Order(0, 0, 0);

  @Override
  public String toString() {
    return "(" + p + "," + d + "," + q + ")";
  }
}
