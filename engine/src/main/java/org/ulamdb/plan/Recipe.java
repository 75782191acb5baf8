package org.ulamdb.plan;

import java.io.Serializable;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.cluster.Slot;
import org.ulamdb.store.StoreConnection;

/**
 * What another process needs to plan a query as this one has. Plans hold code and cannot be sent,
 * but planning is a pure function of the query's text, the definitions and the tables' columns.
 */
public interface Recipe extends Serializable {
  /** The physical plan, made with the help of an empty store. */
  RelNode plan(StoreConnection store, Slot slot);
}
