package org.ulamdb.sql.build;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.ulamdb.bundle.DataType;
import org.ulamdb.files.access.FileRequest;
import org.ulamdb.files.access.ReadRequest;
import org.ulamdb.grammar.UlamParser.AliasedRelationContext;
import org.ulamdb.grammar.UlamParser.AliasedSourceContext;
import org.ulamdb.grammar.UlamParser.ArgumentContext;
import org.ulamdb.grammar.UlamParser.FileSourceContext;
import org.ulamdb.grammar.UlamParser.FunctionSourceContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.grammar.UlamParser.JoinContext;
import org.ulamdb.grammar.UlamParser.JoinTypeContext;
import org.ulamdb.grammar.UlamParser.NestedRelationContext;
import org.ulamdb.grammar.UlamParser.QualifiedSourceContext;
import org.ulamdb.grammar.UlamParser.QuerySourceContext;
import org.ulamdb.grammar.UlamParser.ReaderCallContext;
import org.ulamdb.grammar.UlamParser.ReaderSourceContext;
import org.ulamdb.grammar.UlamParser.RelationContext;
import org.ulamdb.grammar.UlamParser.ReshapeContext;
import org.ulamdb.grammar.UlamParser.SourceContext;
import org.ulamdb.grammar.UlamParser.TableSourceContext;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.ExpressionOperator;
import org.ulamdb.sql.syntax.JoinSyntax;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.sql.syntax.SqlNodes;

/** Builds the syntax tree of a FROM clause, and finds the tables and files that it names. */
public final class FromBuilder {
  /** The store's search for a join order cannot be cancelled, and takes a minute for 900 tables. */
  private static final int MAX_TABLES = 128;

  private final BuildContext context;
  private final CompilationUnit translation;
  private int tables;

  public FromBuilder(BuildContext context) {
    this.context = context;
    translation = context.translation();
  }

  public List<SqlNode> relations(List<RelationContext> relations) {
    return relations.stream().map(this::relation).toList();
  }

  private SqlNode relation(RelationContext relation) {
    SqlNode left = aliased(relation.aliasedRelation());
    for (JoinContext join : relation.join()) {
      left = join(left, join);
    }
    return left;
  }

  private SqlNode join(SqlNode left, JoinContext join) {
    Token where = context.at(join);
    if (join.POSITIONAL() != null) {
      throw Positions.unsupported(where, "There is no POSITIONAL JOIN. " + BareAliases.BY_POSITION);
    }
    SqlNode right = aliased(join.aliasedRelation());
    SqlNode condition = null;
    if (join.ON() != null) {
      condition = new ExpressionBuilder(context).condition(join.expression());
    } else if (join.USING() != null) {
      condition =
          SqlNodes.list(
              where,
              join.identifierList().identifier().stream()
                  .map(each -> SqlNodes.identifier(context.at(each), ParseTrees.name(each)))
                  .toList());
    }
    JoinType type = type(join);
    SqlJoin plain = SqlNodes.join(where, left, right, type, join.NATURAL() != null, condition);
    JoinTypeContext words = join.joinType();
    if (words == null) {
      return plain;
    }
    if (words.ASOF() != null && (join.NATURAL() != null || type.generatesNullsOnLeft())) {
      throw Positions.unsupported(
          where,
          "An ASOF join cannot be NATURAL, RIGHT or FULL. Write ASOF JOIN or ASOF LEFT JOIN, with ON or USING.");
    }
    if (words.SEMI() != null || words.ANTI() != null) {
      return semiJoin(plain, join);
    }
    return words.ASOF() != null ? new JoinSyntax.AsOf(plain) : plain;
  }

  private SqlNode semiJoin(SqlJoin plain, JoinContext join) {
    Token where = context.at(join);
    if (plain.getJoinType() == JoinType.RIGHT) {
      throw Positions.unsupported(
          where,
          "A SEMI or ANTI join keeps rows of its left table. Swap the tables, and leave out RIGHT.");
    }
    ExpressionBuilder expressions = new ExpressionBuilder(context);
    SqlNode item = expressions.constant(join, DataType.BOOLEAN, true);
    SqlSelect partners =
        SqlNodes.select(where, SqlNodes.numbered(where, List.of(item)), plain.getRight());
    partners.setWhere(join.ON() != null ? plain.getCondition() : null);
    for (AliasedSourceContext table :
        ParseTrees.find(join.aliasedRelation(), AliasedSourceContext.class)) {
      visibleName(table)
          .ifPresent(
              name ->
                  translation
                      .columnNames()
                      .adviseIfNoTable(
                          name, "The right table of a SEMI or ANTI join is known only in its ON."));
    }
    String unit = translation.register(Rels.unit(translation.compiler().cluster()));
    SqlNode noColumns =
        SqlNodes.alias(where, SqlNodes.identifier(where, unit), translation.generateName());
    SqlNode exists = expressions.form(ExpressionForm.OfQuery.EXISTS, join, partners);
    return new JoinSyntax.Semi(
        SqlNodes.join(where, plain.getLeft(), noColumns, JoinType.INNER, false, exists),
        partners,
        join);
  }

  private static JoinType type(JoinContext join) {
    if (join.joinType() == null || join.joinType().side == null) {
      return join.CROSS() != null ? JoinType.CROSS : JoinType.INNER;
    }
    return JoinType.valueOf(join.joinType().side.getText().toUpperCase(Locale.ROOT));
  }

  private SqlNode aliased(AliasedRelationContext relation) {
    if (relation instanceof NestedRelationContext nested) {
      return relation(nested.relation());
    }
    if (++tables > MAX_TABLES) {
      throw Positions.invalid(
          context.at(relation),
          "A FROM clause can have at most "
              + MAX_TABLES
              + " tables. Store the join of some of them as a table first.");
    }
    AliasedSourceContext source = (AliasedSourceContext) relation;
    new BareAliases(context).check(source);
    List<String> columns =
        source.identifierList() == null ? List.of() : ParseTrees.names(source.identifierList());
    translation.declare(columns);
    String alias = visibleName(source).orElseGet(translation::generateName);
    ReshapeContext reshape = source.reshape();
    if (reshape == null) {
      return source(source.source(), alias, columns, source.LATERAL() != null);
    }
    String inner = ownName(source).orElse(alias);
    SqlNode rows = new ReshapeBuilder(context, source.source(), inner, columns).build(reshape);
    List<String> names =
        reshape.identifierList() == null ? List.of() : ParseTrees.names(reshape.identifierList());
    return SqlNodes.alias(context.at(reshape), rows, alias, names);
  }

  /** The name by which a query refers to one of its tables. */
  public static Optional<String> visibleName(AliasedSourceContext source) {
    return Optional.ofNullable(source.reshape())
        .map(reshape -> reshape.alias)
        .map(ParseTrees::name)
        .or(() -> ownName(source));
  }

  private static Optional<String> ownName(AliasedSourceContext source) {
    return Optional.ofNullable(source.alias)
        .or(
            () ->
                source.source().getRuleContexts(IdentifierContext.class).stream()
                    .reduce((schema, name) -> name))
        .map(ParseTrees::name)
        .or(
            () ->
                Optional.ofNullable(source.source().getRuleContext(ReaderCallContext.class, 0))
                    .map(call -> call.READER().getText()));
  }

  SqlNode source(SourceContext source, String alias, List<String> columns, boolean lateral) {
    Token where = context.at(source);
    SqlNode rows;
    if (source instanceof QuerySourceContext nested) {
      SqlNode query = new QueryBuilder(context).query(nested.query());
      rows = lateral ? SqlNodes.lateral(where, query) : query;
    } else if (source instanceof TableSourceContext table) {
      rows = SqlNodes.identifier(where, tableName(ParseTrees.name(table.identifier()), where));
    } else if (source instanceof QualifiedSourceContext qualified) {
      rows = SqlNodes.identifier(where, translation.register(systemTable(qualified)));
    } else if (source instanceof FileSourceContext file) {
      rows = read(where, FileRequest.of(ParseTrees.string(file.getStart())));
    } else if (source instanceof ReaderSourceContext reader) {
      rows = read(where, new ReaderCallBuilder(context, reader.readerCall()).request());
    } else {
      rows = function((FunctionSourceContext) source, alias);
    }
    return SqlNodes.alias(where, rows, alias, columns);
  }

  private RelNode systemTable(QualifiedSourceContext table) {
    if (!ParseTrees.name(table.schema).equalsIgnoreCase("information_schema")) {
      throw Positions.invalid(
          context.at(table), "A table is named without a schema, and a file in 'quotes'.");
    }
    return context
        .functions()
        .environment()
        .informationSchema(ParseTrees.name(table.name))
        .orElseThrow(
            () ->
                Positions.invalid(
                    context.at(table.name),
                    "The information schema has the tables columns, tables and views."));
  }

  private String tableName(String name, Token where) {
    return context
        .findWith(name)
        .map(with -> WithBuilder.tableOf(with, where))
        .orElseGet(
            () -> {
              List<String> withNames = context.allWiths().map(BuildContext.With::name).toList();
              return translation.register(translation.compiler().relation(name, where, withNames));
            });
  }

  private SqlNode read(Token where, ReadRequest request) {
    RelNode rows = Positions.at(where, () -> translation.compiler().read(request));
    return SqlNodes.identifier(where, translation.register(rows));
  }

  private SqlNode function(FunctionSourceContext call, String alias) {
    Token where = context.at(call);
    String name = ParseTrees.name(call.identifier());
    List<ArgumentContext> arguments =
        call.arguments() == null ? List.of() : call.arguments().argument();
    if (name.equalsIgnoreCase("generate_series") || name.equalsIgnoreCase("range")) {
      return new SeriesBuilder(context, call).build(alias);
    }
    if (name.equalsIgnoreCase("unnest")) {
      if (arguments.size() != 1 || arguments.get(0).expression() == null) {
        throw FunctionResolver.misused(where, "unnest");
      }
      SqlNode array = new ExpressionBuilder(context).visit(arguments.get(0).expression());
      SqlNode element = ExpressionOperator.call(new ExpressionForm.Unnest(), where, List.of(array));
      return SqlNodes.lateral(
          where, SqlNodes.select(where, List.of(SqlNodes.alias(where, element, alias)), null));
    }
    if (translation.compiler().processes().find(name).isPresent()) {
      throw ProcessResolver.misused(where, name);
    }
    if (context.functions().vg(name).isPresent()) {
      throw Positions.invalid(
          where,
          "Call a VG function in a WITH, as in WITH z AS " + name + "(...) SELECT ... FROM z.");
    }
    throw Positions.invalid(
        where,
        "There is no table function "
            + name
            + ". There are generate_series, range, unnest, read_csv, read_parquet, read_json, read_xlsx, read_jdbc and read_duckdb.");
  }
}
