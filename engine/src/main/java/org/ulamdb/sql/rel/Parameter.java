package org.ulamdb.sql.rel;

import java.util.LinkedHashSet;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.Type;

/**
 * A value of an outer row, as a correlated query sees it. The {@link Subquery} or {@link Apply}
 * that encloses the query binds it.
 */
public final class Parameter extends Symbol {
  private static final Memo<Set<Parameter>> FREE = new Memo<>(Parameter::findFree);

  private final boolean random;

  public Parameter(String name, Type type, boolean random) {
    super(name, type);
    this.random = random;
  }

  boolean isRandom() {
    return random;
  }

  /** The parameters that a plan uses and does not bind. A plan with none is uncorrelated. */
  public static Set<Parameter> freeIn(RelNode node) {
    return FREE.get(node);
  }

  private static Set<Parameter> findFree(RelNode node) {
    Set<Parameter> free = new LinkedHashSet<>();
    node.getInputs().forEach(input -> free.addAll(freeIn(input)));
    for (RexNode expression : Rels.expressions(node)) {
      Rex.operators(expression, Parameter.class).forEach(free::add);
      Rex.operators(expression, Subquery.class)
          .forEach(
              subquery ->
                  freeIn(subquery.query()).stream()
                      .filter(parameter -> !subquery.parameters().contains(parameter))
                      .forEach(free::add));
    }
    if (node instanceof Generate generate) {
      generate.loop().ifPresent(free::add);
    } else if (node instanceof Apply apply) {
      free.removeAll(apply.parameters().keySet());
      apply.loop().ifPresent(free::remove);
    }
    return free;
  }
}
