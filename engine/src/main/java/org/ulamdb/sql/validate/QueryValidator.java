package org.ulamdb.sql.validate;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.config.CalciteConnectionConfig;
import org.apache.calcite.config.CalciteConnectionProperty;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.runtime.Resources;
import org.apache.calcite.schema.impl.AbstractTable;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SqlAbstractConformance;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorException;
import org.apache.calcite.sql.validate.SqlValidatorImpl;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.RelTypes;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.syntax.Positions;

/** Calcite's validator, which resolves names, expands {@code *} and checks grouping. */
public final class QueryValidator extends SqlValidatorImpl {
  private static final SqlValidator.Config CONFIG =
      SqlValidator.Config.DEFAULT
          .withIdentifierExpansion(true)
          .withTypeCoercionEnabled(false)
          .withCallRewrite(false)
          .withConformance(new Conformance());

  private final ColumnSuggestions columnNames;
  private final Token script;
  private boolean probing;
  private final Map<SqlSelect, Boolean> aggregates = new HashMap<>();

  private static final class Conformance extends SqlAbstractConformance {
    @Override
    public boolean allowQualifyingCommonColumn() {
      return true;
    }

    /** Or a column named {@code pi} or {@code user} would be taken for a function. */
    @Override
    public boolean allowNiladicConstantWithoutParentheses() {
      return false;
    }
  }

  /**
   * Makes a validator for one query.
   *
   * @param columnNames what to suggest for a misspelt column
   * @param script any token of the query's text
   */
  public QueryValidator(Map<String, RelNode> tables, ColumnSuggestions columnNames, Token script) {
    super(SqlStdOperatorTable.instance(), reader(tables), RelTypes.FACTORY, CONFIG);
    this.columnNames = columnNames;
    this.script = script;
  }

  private static CalciteCatalogReader reader(Map<String, RelNode> tables) {
    CalciteSchema schema = CalciteSchema.createRootSchema(false, false);
    tables.forEach(
        (name, plan) ->
            schema.add(
                name,
                new AbstractTable() {
                  @Override
                  public RelDataType getRowType(RelDataTypeFactory factory) {
                    return RelTypes.row(Rels.fields(plan));
                  }
                }));
    CalciteConnectionConfig config =
        CalciteConnectionConfig.DEFAULT.set(CalciteConnectionProperty.CASE_SENSITIVE, "false");
    return new CalciteCatalogReader(schema, List.of(), RelTypes.FACTORY, config);
  }

  /** Validates a query, and returns it with every column name qualified. */
  public SqlNode check(SqlNode query) {
    return reporting(() -> validate(query));
  }

  public SqlNode expandOrderKey(SqlSelect select, SqlNode key) {
    return reporting(() -> expandOrderExpr(select, key));
  }

  private SqlNode reporting(Supplier<SqlNode> work) {
    try {
      return work.get();
    } catch (CalciteContextException e) {
      throw UlamException.invalidStatement(
              String.valueOf(requireNonNull(e.getCause()).getMessage()))
          .at(Positions.of(script, e.getPosLine(), e.getPosColumn()));
    }
  }

  /** Whether a name is that of one column. No suggestions are sought for one that is not. */
  boolean resolves(SqlIdentifier name, SqlValidatorScope scope) {
    probing = true;
    try {
      scope.fullyQualify(name);
      return true;
    } catch (CalciteContextException missingOrAmbiguous) {
      return false;
    } finally {
      probing = false;
    }
  }

  Token script() {
    return script;
  }

  /** The column names of a table in a validated FROM clause. */
  public List<String> columnsOf(SqlNode table) {
    return requireNonNull(getNamespace(table)).getRowType().getFieldNames();
  }

  public UlamException invalid(SqlNode node, String message) {
    return UlamException.invalidStatement(message).at(positionOf(node));
  }

  public UlamException.Position positionOf(SqlNode node) {
    SqlParserPos position = node.getParserPosition();
    return Positions.of(script, position.getLineNum(), position.getColumnNum());
  }

  @Override
  public CalciteContextException newValidationError(
      SqlNode node, Resources.ExInst<SqlValidatorException> error) {
    SqlParserPos position = node.getParserPosition();
    String original = String.valueOf(error.ex().getMessage());
    String message = probing ? original : ValidationMessages.reword(original, columnNames);
    return new CalciteContextException(
        message,
        UlamException.invalidStatement(message),
        position.getLineNum(),
        position.getColumnNum(),
        position.getEndLineNum(),
        position.getEndColumnNum());
  }

  /** Calcite asks once for each select item, which is quadratic for a long VALUES list. */
  @Override
  public boolean isAggregate(SqlSelect select) {
    return aggregates.computeIfAbsent(select, super::isAggregate);
  }

  /** No name is a function without parentheses. */
  @Override
  public @Nullable SqlCall makeNullaryCall(SqlIdentifier identifier) {
    CancellationPoint.poll();
    return null;
  }

  /** This is the first step after FROM, and so the first at which a SELECT's columns are known. */
  @Override
  protected void validateWhereClause(SqlSelect select) {
    new StarExpander(this, select).expand();
    new AliasExpander(this, select).substitute();
    super.validateWhereClause(select);
  }

  /** Calcite's own insists on one of its window operators. */
  @Override
  protected void validateQualifyClause(SqlSelect select) {
    SqlNode qualify = select.getQualify();
    if (qualify != null) {
      SqlValidatorScope scope = getSelectScope(select);
      SqlNode expanded = expand(qualify, scope);
      select.setQualify(expanded);
      expanded.validateExpr(this, scope);
    }
  }

  /** Makes the names distinct, so that every column of a subquery can be selected. */
  @Override
  protected RelDataType validateSelectList(
      SqlNodeList items, SqlSelect select, RelDataType target) {
    return RelTypes.row(RelTypes.fields(super.validateSelectList(items, select, target)));
  }
}
