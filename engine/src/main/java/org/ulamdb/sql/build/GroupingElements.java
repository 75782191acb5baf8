package org.ulamdb.sql.build;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import org.antlr.v4.runtime.ParserRuleContext;
import org.ulamdb.grammar.UlamParser.ExpressionContext;
import org.ulamdb.grammar.UlamParser.GroupExpressionContext;
import org.ulamdb.grammar.UlamParser.GroupingElementContext;
import org.ulamdb.grammar.UlamParser.GroupingSetsContext;
import org.ulamdb.grammar.UlamParser.RollupOrCubeContext;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.syntax.Positions;

/** Expands the elements of a GROUP BY, such as ROLLUP and CUBE, into grouping sets. */
public final class GroupingElements {
  private static final int MAX_GROUPING_SETS = 256;

  private final BuildContext context;
  private final ToIntFunction<ParserRuleContext> numbering;

  /** Takes what gives each grouping expression the number by which the sets hold it. */
  public GroupingElements(BuildContext context, ToIntFunction<ParserRuleContext> numbering) {
    this.context = context;
    this.numbering = numbering;
  }

  public List<Set<Integer>> expand(List<GroupingElementContext> elements) {
    List<Set<Integer>> sets = List.of(Set.of());
    for (GroupingElementContext element : elements) {
      sets = product(sets, sets(element), element);
    }
    return sets;
  }

  private List<Set<Integer>> sets(GroupingElementContext element) {
    if (element instanceof GroupExpressionContext group) {
      return List.of(set(group.expression()));
    }
    if (element instanceof GroupingSetsContext list) {
      return list.groupingElement().stream().flatMap(each -> sets(each).stream()).toList();
    }
    List<Set<Integer>> sets = List.of(Set.of());
    if (element instanceof RollupOrCubeContext nested) {
      for (ExpressionContext expression : nested.expression()) {
        Set<Integer> added = set(expression);
        sets =
            nested.CUBE() != null
                ? product(sets, List.of(added, Set.of()), element)
                : Rels.concat(product(sets.subList(0, 1), List.of(added), element), sets);
      }
    }
    return sets;
  }

  private List<Set<Integer>> product(
      List<Set<Integer>> left, List<Set<Integer>> right, ParserRuleContext where) {
    if (left.size() * right.size() > MAX_GROUPING_SETS) {
      throw Positions.unsupported(
          context.at(where), "A query can have at most " + MAX_GROUPING_SETS + " grouping sets.");
    }
    List<Set<Integer>> sets = new ArrayList<>();
    for (Set<Integer> first : left) {
      for (Set<Integer> second : right) {
        Set<Integer> both = new TreeSet<>(first);
        both.addAll(second);
        sets.add(both);
      }
    }
    return sets;
  }

  private Set<Integer> set(ExpressionContext written) {
    Set<Integer> set = new TreeSet<>();
    ExpressionBuilder.row(written).forEach(expression -> set.add(numbering.applyAsInt(expression)));
    return set;
  }
}
