package org.ulamdb.bench.query;

/**
 * What a system took and answered.
 *
 * @param fixedSeconds the time that more worlds would not lengthen
 * @param seconds the rest of the time, for the answer's number of worlds
 */
record Outcome(double fixedSeconds, double seconds, Moments answer) {
  double secondsFor(int worlds) {
    return fixedSeconds + seconds * worlds / answer.worlds();
  }
}
