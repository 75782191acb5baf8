package org.ulamdb.sql.convert;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.sql.rel.Keyed;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;

/** Converts VALUES, by dealing out rows of cells into rows whose identity is their position. */
final class ValuesConverter {
  private final RelOptCluster cluster;
  private final List<ColumnSchema> fields;
  private final List<ColumnSchema> numbered;
  private final List<RelNode> branches = new ArrayList<>();
  private final List<List<RexLiteral>> literalRows = new ArrayList<>();
  private long position;

  ValuesConverter(RelOptCluster cluster, List<ColumnSchema> fields) {
    this.cluster = cluster;
    this.fields = fields;
    numbered = Rels.concat(fields, List.of(new ColumnSchema("$position", DataType.BIGINT)));
  }

  RelNode convert(List<RelNode> operands) {
    int width = fields.size();
    List<DataType> types = fields.stream().map(ColumnSchema::type).toList();
    for (RelNode operand : operands) {
      boolean projects = operand instanceof LogicalProject;
      List<RexNode> cells =
          projects
              ? Rels.expressions(operand)
              : Rels.columns(operand, Rels.range(0, Rels.width(operand)));
      for (int first = 0; first < cells.size(); first += width) {
        add(
            Rex.cast(cells.subList(first, first + width), types),
            projects ? operand.getInput(0) : operand);
      }
    }
    if (branches.isEmpty()) {
      return Rels.values(
          cluster, fields, literalRows.stream().map(row -> row.subList(0, width)).toList());
    }
    endLiteralRows();
    return Rels.select(new Keyed(Rels.unionAll(branches), List.of(width)), Rels.range(0, width));
  }

  /** A run of literal rows is one branch, so that a long list stays a small plan. */
  private void add(List<RexNode> cells, RelNode input) {
    List<RexNode> row = Rels.concat(cells, List.of(Rex.integer(++position)));
    if (row.stream().allMatch(RexLiteral.class::isInstance)) {
      literalRows.add(row.stream().map(RexLiteral.class::cast).toList());
    } else {
      endLiteralRows();
      branches.add(Rels.project(input, row, numbered.stream().map(ColumnSchema::name).toList()));
    }
  }

  private void endLiteralRows() {
    if (!literalRows.isEmpty()) {
      branches.add(Rels.values(cluster, numbered, literalRows));
      literalRows.clear();
    }
  }
}
