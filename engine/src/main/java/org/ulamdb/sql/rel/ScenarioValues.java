package org.ulamdb.sql.rel;

import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Values;

/**
 * Marks the list of scenarios in a plan, by the names of its columns, which every rewrite keeps.
 */
public final class ScenarioValues {
  private static final String PREFIX = "scenario $";

  private ScenarioValues() {}

  /** The name of the column that holds a parameter's values. */
  public static String column(String parameter) {
    return PREFIX + parameter;
  }

  /** Whether a plan reads nothing but a list of scenarios. */
  public static boolean isOnlySourceOf(RelNode plan) {
    if (plan instanceof Values) {
      return Rels.names(plan).stream().anyMatch(name -> name.startsWith(PREFIX));
    }
    return plan.getInputs().size() == 1
        && !Randomness.of(plan).draws()
        && isOnlySourceOf(plan.getInput(0));
  }
}
