package org.ulamdb.sql.build;

import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.catalog.Definition;

/** Where the plans of views and random tables come from. */
@FunctionalInterface
public interface DefinitionPlans {
  /**
   * A definition's plan.
   *
   * @param relation gives the present plan of a relation, by its name
   * @param parameter gives the present meaning of a parameter
   * @param compile compiles the definition's text
   */
  RelNode plan(
      Definition definition,
      Function<String, RelNode> relation,
      Function<Definition, ParameterMeaning> parameter,
      Supplier<RelNode> compile);
}
