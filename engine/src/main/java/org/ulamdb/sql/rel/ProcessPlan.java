package org.ulamdb.sql.rel;

import java.util.List;
import java.util.Optional;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.vg.process.StochasticProcess;

/** A process for arguments of known types, before the store has been asked for what it needs. */
public sealed interface ProcessPlan {
  /** The state columns that queries see. */
  List<ColumnSchema> columns();

  /** START and STEP, each applied to a {@link PathRow} and giving the state columns in order. */
  record Written(String name, int parameters, Apply start, Apply step) implements ProcessPlan {
    @Override
    public List<ColumnSchema> columns() {
      return Rels.fields(step.right());
    }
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
