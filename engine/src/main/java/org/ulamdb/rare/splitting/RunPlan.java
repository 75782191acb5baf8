package org.ulamdb.rare.splitting;

import java.io.Serializable;
import org.ulamdb.rare.tail.TailDomain;
import org.ulamdb.rare.tail.TailStratum;

/** A way to sample a tail in independent runs, each of which gives unbiased weights. */
sealed interface RunPlan extends Serializable permits SplittingSchedule, DesignPointSampling {

  /** How many runs are expected to give the error that is wanted. */
  int runs();

  /** The most versions that a run holds at once. */
  int largestSize();

  /** The work of a run, in versions that are updated at a level. */
  double versions();

  double worldsPerRun();

  /** The least score of the worlds that the runs give. */
  double floor();

  /** Its parameters, for EXPLAIN ANALYZE. */
  String describe(TailDomain domain, long roots);

  /** One run. Worlds in which a trigger occurs are left to the triggers' stratum. */
  TailStratum run(ScoreModel model, TailTriggers triggers, long key, SamplerResources resources);
}
