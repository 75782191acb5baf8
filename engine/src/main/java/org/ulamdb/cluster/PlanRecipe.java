package org.ulamdb.cluster;

import java.io.Serializable;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.store.StoreConnection;

/**
 * A serializable description of a query, from which a task makes the same plan as the driver. Plans
 * hold code and cannot be sent, but planning is a pure function of the query's text, the
 * definitions and the tables' columns.
 */
public interface PlanRecipe extends Serializable {
  /** The physical plan, made with the help of an empty store. */
  RelNode plan(StoreConnection store, TaskSlot slot);
}
