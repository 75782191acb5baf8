package org.ulamdb.method.forecast.model;

import java.io.Serializable;

/** The numbers of autoregressive terms, differences and moving-average terms of an ARIMA. */
public record ArimaOrder(int p, int d, int q) implements Serializable {
  public static final ArimaOrder NONE = new ArimaOrder(0, 0, 0);

  @Override
  public String toString() {
    return "(" + p + "," + d + "," + q + ")";
  }
}
