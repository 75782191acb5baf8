package org.ulamdb.cli.plot;

import java.util.List;

/** Places values along an axis, and labels some of them. */
public sealed interface Scale permits LinearScale, LogScale, TimeScale, OrdinalScale, RowScale {
  /** A label, at a {@link Scale#position}. */
  record Tick(double position, String label) {}

  /** A coordinate that is proportional to distance; not finite for a value that has no place. */
  default double position(double value) {
    return value;
  }

  /** Round values between two positions: about so many, or fewer. */
  List<Tick> ticks(double from, double to, int count);
}
