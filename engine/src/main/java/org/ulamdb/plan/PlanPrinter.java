package org.ulamdb.plan;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.estimate.MessageNumbers;
import org.ulamdb.plan.physical.StoreQuery;
import org.ulamdb.sql.rel.AggregateMeasure;
import org.ulamdb.sql.rel.Estimation;
import org.ulamdb.sql.rel.ExpressionText;
import org.ulamdb.sql.rel.Keyed;
import org.ulamdb.sql.rel.PlanGraph;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.Spool;
import org.ulamdb.sql.rel.Subquery;
import org.ulamdb.sql.rel.UlamRel;

/** Writes a physical plan for people, a node a line, with each node's inputs indented below it. */
public final class PlanPrinter {
  private static final double NANOS_PER_SECOND = 1e9;

  private final Map<RelNode, String> notes;
  private final List<String> lines = new ArrayList<>();

  /** The line of each large subplan, which is shown only once. */
  private final Map<RelNode, Integer> shown = new HashMap<>();

  private PlanPrinter(Map<RelNode, String> notes) {
    this.notes = notes;
  }

  /** The lines of a plan, with a note after some nodes. */
  public static List<String> lines(RelNode plan, Map<RelNode, String> notes) {
    PlanPrinter explain = new PlanPrinter(notes);
    explain.add(plan, "");
    return explain.lines;
  }

  /** A count of things, and the time since a start by {@link System#nanoTime}. */
  public static String note(long count, String noun, long start) {
    return MessageNumbers.count(count, noun) + since(start);
  }

  public static String since(long start) {
    return String.format(Locale.ROOT, " in %.3f s", (System.nanoTime() - start) / NANOS_PER_SECOND);
  }

  private void add(RelNode node, String indent) {
    if (node instanceof Keyed
        || (node instanceof LogicalProject project && computed(project).isEmpty())) {
      // Choosing and renaming columns costs nothing, and would hide the rest.
      add(node.getInput(0), indent);
      return;
    }
    Integer number =
        node instanceof Spool || PlanGraph.isLarge(node)
            ? shown.putIfAbsent(node, lines.size() + 1)
            : null;
    if (number != null) {
      lines.add(indent + "Rows of line " + number);
      return;
    }
    String name = node.getRelTypeName().replaceAll("^Logical|Rel$", "");
    String note = notes.containsKey(node) ? "  [" + notes.get(node) + "]" : "";
    lines.add(indent + (name + " " + details(node)).strip() + note);
    String deeper = indent + "  ";
    if (node instanceof Estimation estimate) {
      estimate.queries().forEach(query -> add(query, deeper));
    } else if (node instanceof StoreQuery store) {
      add(store.query(), deeper);
    }
    node.getInputs().stream()
        .filter(input -> !Rels.isUnit(input))
        .forEach(input -> add(input, deeper));
    for (Subquery subquery : Rels.subqueries(node)) {
      lines.add(deeper + "Subquery");
      add(subquery.query(), deeper + "  ");
    }
  }

  private static String details(RelNode node) {
    if (node instanceof UlamRel own) {
      return own.details();
    }
    if (node instanceof Values values) {
      return values.getTuples().size() + (values.getTuples().size() == 1 ? " row" : " rows");
    }
    if (node instanceof SetOp operation) {
      return operation.all ? "all" : "distinct";
    }
    if (node instanceof Join join) {
      RexNode condition = join.getCondition();
      return join.getJoinType().lowerName
          + (condition.equals(Rex.TRUE)
              ? ""
              : " on " + ExpressionText.of(condition, Rels.names(join)));
    }
    List<String> columns = Rels.names(node.getInput(0));
    if (node instanceof LogicalProject project) {
      return computed(project);
    }
    if (node instanceof LogicalFilter filter) {
      return ExpressionText.of(filter.getCondition(), columns);
    }
    return node instanceof Sort sort
        ? sort(sort, columns)
        : aggregate((LogicalAggregate) node, columns);
  }

  private static String computed(LogicalProject project) {
    List<String> parts = new ArrayList<>();
    for (int i = 0; i < Rels.width(project); i++) {
      RexNode expression = Rels.expressions(project).get(i);
      if (expression instanceof RexCall) {
        String name = Rels.names(project).get(i);
        String text = ExpressionText.of(expression, Rels.names(project.getInput()));
        parts.add(
            text.contains(name) || name.contains(text) || name.startsWith("$")
                ? text
                : name + ": " + text);
      }
    }
    return String.join(", ", parts);
  }

  private static String sort(Sort sort, List<String> columns) {
    String keys =
        Rels.sortKeys(sort.getCollation()).stream()
            .map(key -> columns.get(key.column()) + (key.descending() ? " desc" : ""))
            .collect(joining(", "));
    return (keys.isEmpty() ? "" : "by " + keys + " ")
        + (sort.fetch == null ? "" : "limit " + RexLiteral.intValue(sort.fetch) + " ")
        + (sort.offset == null ? "" : "offset " + RexLiteral.intValue(sort.offset));
  }

  private static String aggregate(LogicalAggregate aggregate, List<String> columns) {
    String measures =
        AggregateMeasure.listOf(aggregate).stream()
            .map(
                each ->
                    each.aggregation().arguments().stream()
                        .map(columns::get)
                        .collect(joining(", ", each.function() + "(", ")")))
            .collect(joining(", "));
    List<String> keys = columns.subList(0, aggregate.getGroupCount());
    return keys.isEmpty() ? measures : (measures + " by " + String.join(", ", keys)).strip();
  }
}
