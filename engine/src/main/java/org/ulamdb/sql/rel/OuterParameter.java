package org.ulamdb.sql.rel;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.DataType;

/**
 * A value of an outer row, as a correlated query sees it. The {@link Subquery} or {@link Apply}
 * that encloses the query binds it.
 */
public final class OuterParameter extends Symbol {
  private static final RelMemo<Set<OuterParameter>> FREE = new RelMemo<>(OuterParameter::findFree);

  private final boolean random;

  public OuterParameter(String name, DataType type, boolean random) {
    super(name, type);
    this.random = random;
  }

  boolean isRandom() {
    return random;
  }

  /** The parameters that a plan uses and does not bind. A plan with none is uncorrelated. */
  public static Set<OuterParameter> freeIn(RelNode node) {
    return FREE.get(node);
  }

  private static Set<OuterParameter> findFree(RelNode node) {
    Set<OuterParameter> free = new LinkedHashSet<>();
    node.getInputs().forEach(input -> free.addAll(freeIn(input)));
    for (RexNode expression : Rels.calls(node)) {
      Rex.operators(expression, OuterParameter.class).forEach(free::add);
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
    } else if (node instanceof Recursion.Previous previous) {
      previous.loop().ifPresent(free::add);
    } else if (node instanceof Recursion recursion) {
      Recursion.Round round = recursion.round();
      free.removeAll(List.of(round.loop(), round.number()));
      Optional.ofNullable(round.outerLoop()).ifPresent(free::add);
    }
    return free;
  }
}
