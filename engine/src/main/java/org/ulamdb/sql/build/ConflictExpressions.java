package org.ulamdb.sql.build;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.util.SqlShuttle;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.grammar.UlamParser.ExpressionContext;
import org.ulamdb.grammar.UlamParser.OnConflictContext;
import org.ulamdb.grammar.UlamParser.QueryContext;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.sql.syntax.SqlNodes;

/**
 * Compiles the expressions of an ON CONFLICT, over a table's row followed by the row that was
 * refused.
 */
public final class ConflictExpressions {
  private static final String EXCLUDED = "excluded";

  private ConflictExpressions() {}

  public static List<RexNode> compile(
      QueryCompiler compiler,
      OnConflictContext clause,
      List<ExpressionContext> written,
      String alias,
      List<ColumnSchema> fields) {
    CompilationUnit translation = new CompilationUnit(compiler, clause, "");
    Token where = clause.getStart();
    // One table holds both rows, so that a name without a table means the stored one.
    List<ColumnSchema> refused =
        fields.stream()
            .map(field -> new ColumnSchema(EXCLUDED + "." + field.name(), field.type()))
            .toList();
    RelNode rows = Rels.values(compiler.cluster(), Rels.concat(fields, refused), List.of());
    SqlNode from =
        SqlNodes.alias(where, SqlNodes.identifier(where, translation.register(rows)), alias);
    SqlShuttle toRefused =
        new SqlShuttle() {
          @Override
          public SqlNode visit(SqlIdentifier name) {
            return name.names.size() == 2 && name.names.get(0).equalsIgnoreCase(EXCLUDED)
                ? new SqlIdentifier(
                    List.of(alias, EXCLUDED + "." + name.names.get(1)), name.getParserPosition())
                : name;
          }
        };
    if (ParseTrees.find(clause, QueryContext.class).isEmpty()) {
      List<SqlNode> values =
          new ExpressionBuilder(translation.context())
              .visitAll(written).stream()
                  .map(value -> requireNonNull(value.accept(toRefused)))
                  .toList();
      RelNode plan =
          translation.plan(SqlNodes.select(where, SqlNodes.numbered(where, values), from));
      if (plan instanceof LogicalProject project && project.getInput() instanceof Values) {
        return List.copyOf(Rels.expressions(project));
      }
    }
    throw Positions.unsupported(
        where,
        "ON CONFLICT cannot hold a subquery, an aggregate, a window or a VG call. Compute that in the rows to insert, and read it as excluded.column.");
  }
}
