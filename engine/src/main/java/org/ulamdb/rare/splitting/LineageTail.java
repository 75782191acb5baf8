package org.ulamdb.rare.splitting;

import java.util.List;
import org.ulamdb.estimate.statistics.ConfidenceLevel;
import org.ulamdb.lineage.Term;
import org.ulamdb.rare.tail.TailDomain;
import org.ulamdb.rare.tail.TailOptions;
import org.ulamdb.rare.tail.TailOutcome;

/** Samples the tail of a term in this process, by splitting on each of its {@link FailureModes}. */
public final class LineageTail {
  /** For a caller that reads only standard errors, which do not depend on the level. */
  public static final ConfidenceLevel CONFIDENCE = new ConfidenceLevel(0.95);

  private LineageTail() {}

  /** Takes a DOUBLE, and the values that are wanted of each tail world. */
  public static TailOutcome sample(
      Term measure,
      List<Term> outputs,
      TailDomain domain,
      TailOptions options,
      long key,
      SamplerResources resources) {
    FailureModes modes = FailureModes.of(measure, domain.upper());
    return FailureModeSampler.sample(
        modes,
        domain,
        mode ->
            new TailSplittingSampler(
                modes.model(mode, Term.TRUE, outputs),
                domain,
                options,
                CONFIDENCE,
                FailureModeSampler.key(key, mode),
                resources));
  }
}
