package org.ulamdb.sql.rel;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.vg.VgGenerator;
import org.ulamdb.vg.process.PathGenerator;
import org.ulamdb.vg.process.StochasticProcess;

/**
 * The generators of a process that is called as a VG function. The executor opens it before it runs
 * the plan, because the store can answer no query while worlds are drawn.
 */
public final class ProcessCall implements VgGenerator.Factory {
  private final String name;
  private final ProcessPlan plan;
  private final int[] sources;
  private @Nullable StochasticProcess process;

  /** Takes, for each parameter, the position of its argument. */
  public ProcessCall(String name, ProcessPlan plan, int[] sources) {
    this.name = name;
    this.plan = plan;
    this.sources = sources;
  }

  public ProcessPlan plan() {
    return plan;
  }

  /** For each parameter, the position of its argument. */
  public List<Integer> sources() {
    return Ints.asList(sources);
  }

  /** Makes the process that runs, unless that has been done. */
  public void open(Function<ProcessPlan, StochasticProcess> opener) {
    if (process == null) {
      process = opener.apply(plan);
    }
  }

  @Override
  public VgGenerator create(RandomNumberSource source) {
    return new PathGenerator(name, requireNonNull(process, "not opened"), sources, source);
  }
}
