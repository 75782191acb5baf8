package org.ulamdb.sql.rel;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.vg.process.StochasticProcess;

/** A process for arguments of known types, before the store has been asked for what it needs. */
public sealed interface ProcessPlan {
  /** The state columns that queries see. */
  List<ColumnSchema> columns();

  /**
   * If this plan counts on its arguments being the same in all worlds, as keys and fits need, the
   * way to compile it again for some parameters that are random.
   */
  default Optional<Function<ImmutableBitSet, ProcessPlan>> recompiler() {
    return Optional.empty();
  }

  /** The plan for a call in which some parameters are random. */
  default ProcessPlan forRandomParameters(ImmutableBitSet random) {
    return recompiler()
        .filter(compile -> !random.isEmpty())
        .map(compile -> compile.apply(random))
        .orElse(this);
  }

  /** START and STEP, each applied to a {@link PathRow} and giving the state columns in order. */
  record Written(
      String name,
      int parameters,
      Apply start,
      Apply step,
      Optional<Function<ImmutableBitSet, ProcessPlan>> recompiler)
      implements ProcessPlan {
    public Written(String name, int parameters, Apply start, Apply step) {
      this(name, parameters, start, step, Optional.empty());
    }

    @Override
    public List<ColumnSchema> columns() {
      return Rels.fields(step.right());
    }
  }

  /**
   * A process with a KEY, whose state is a table. START and STEP are each applied to a {@link
   * PathRow} of the arguments and the step's number. Their rows have the keys, the state and the
   * helpers.
   *
   * @param state the table that STEP reads
   */
  record TableValued(
      String name,
      int parameters,
      int keys,
      Apply start,
      Apply step,
      RelNode state,
      Optional<Function<ImmutableBitSet, ProcessPlan>> recompiler)
      implements ProcessPlan {
    @Override
    public List<ColumnSchema> columns() {
      return Rels.fields(step.right());
    }
  }

  /** The number of the first columns that are the same in all worlds. */
  default int keys() {
    return 0;
  }

  /** A process that an estimation method supplies, with parameters of its own choosing. */
  non-sealed interface Supplied extends ProcessPlan {
    List<ColumnSchema> parameters();

    /** The form in which the calls of one world depend on each other, if there is one. */
    default Optional<Joint> joint() {
      return Optional.empty();
    }
  }

  /**
   * A process whose paths in one world have a random input in common.
   *
   * @param plan takes that input as one more parameter, after the others
   * @param shared a random query with one row and one column
   */
  record Joint(ProcessPlan plan, RelNode shared) {}

  /** A process that needs nothing from the store. */
  record Ready(StochasticProcess process) implements ProcessPlan {
    @Override
    public List<ColumnSchema> columns() {
      return process.columns();
    }
  }
}
