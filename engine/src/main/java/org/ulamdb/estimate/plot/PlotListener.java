package org.ulamdb.estimate.plot;

import java.util.function.Supplier;

/** Is shown what lies behind the estimates of a statement. Any thread may call it. */
public interface PlotListener {
  PlotListener NONE = new PlotListener() {};

  /** Shows a sample, which holds only during the call. */
  default void sampled(PlottedSample sample) {}

  /** Offers the fits of one of so many groups. Taking them costs some work. */
  default void fitted(int groups, Supplier<PlottedFit> fit) {}
}
