package org.ulamdb.method.worlds;

import java.util.Optional;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.random.Sampling;
import org.ulamdb.sql.build.DistributionClause;

/** The choice of a {@link Sampling}: by a clause's option, or else by the setting as it runs. */
public final class SamplingOption {
  private SamplingOption() {}

  public static Optional<Sampling> read(DistributionClause clause) {
    return clause.options().choice("SAMPLING", Sampling.class);
  }

  public static Sampling resolve(Optional<Sampling> option, StatementRun run) {
    return option
        .or(() -> Optional.ofNullable(run.options.methodSettings().getInstance(Sampling.class)))
        .orElse(Sampling.PLAIN);
  }
}
