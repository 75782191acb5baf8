package org.ulamdb.sql.build;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.Casts;
import org.ulamdb.function.library.ScalarFunctions;
import org.ulamdb.grammar.UlamBaseVisitor;
import org.ulamdb.grammar.UlamLexer;
import org.ulamdb.grammar.UlamParser.AnyOfListContext;
import org.ulamdb.grammar.UlamParser.AtTimeZoneContext;
import org.ulamdb.grammar.UlamParser.BetweenContext;
import org.ulamdb.grammar.UlamParser.BinaryContext;
import org.ulamdb.grammar.UlamParser.BooleanLiteralContext;
import org.ulamdb.grammar.UlamParser.CaseContext;
import org.ulamdb.grammar.UlamParser.CastContext;
import org.ulamdb.grammar.UlamParser.ColumnReferenceContext;
import org.ulamdb.grammar.UlamParser.ComparedContext;
import org.ulamdb.grammar.UlamParser.ComparisonContext;
import org.ulamdb.grammar.UlamParser.DistinctFromContext;
import org.ulamdb.grammar.UlamParser.ExistsContext;
import org.ulamdb.grammar.UlamParser.ExpressionContext;
import org.ulamdb.grammar.UlamParser.ExtractContext;
import org.ulamdb.grammar.UlamParser.FunctionCallContext;
import org.ulamdb.grammar.UlamParser.InListContext;
import org.ulamdb.grammar.UlamParser.InQueryContext;
import org.ulamdb.grammar.UlamParser.IntervalCastContext;
import org.ulamdb.grammar.UlamParser.IntervalContext;
import org.ulamdb.grammar.UlamParser.IntervalLiteralContext;
import org.ulamdb.grammar.UlamParser.IsTestContext;
import org.ulamdb.grammar.UlamParser.LikeContext;
import org.ulamdb.grammar.UlamParser.LogicalContext;
import org.ulamdb.grammar.UlamParser.MatchesContext;
import org.ulamdb.grammar.UlamParser.NamedParameterContext;
import org.ulamdb.grammar.UlamParser.NamedVgCallContext;
import org.ulamdb.grammar.UlamParser.NotContext;
import org.ulamdb.grammar.UlamParser.NullLiteralContext;
import org.ulamdb.grammar.UlamParser.NumberContext;
import org.ulamdb.grammar.UlamParser.NumberLiteralContext;
import org.ulamdb.grammar.UlamParser.ParenthesizedContext;
import org.ulamdb.grammar.UlamParser.PositionContext;
import org.ulamdb.grammar.UlamParser.PostfixCastContext;
import org.ulamdb.grammar.UlamParser.PredicateContext;
import org.ulamdb.grammar.UlamParser.PredicatedContext;
import org.ulamdb.grammar.UlamParser.PrimaryValueContext;
import org.ulamdb.grammar.UlamParser.QuantifiedContext;
import org.ulamdb.grammar.UlamParser.QueryContext;
import org.ulamdb.grammar.UlamParser.SignedContext;
import org.ulamdb.grammar.UlamParser.StringLiteralContext;
import org.ulamdb.grammar.UlamParser.SubqueryContext;
import org.ulamdb.grammar.UlamParser.SubstringContext;
import org.ulamdb.grammar.UlamParser.TrimContext;
import org.ulamdb.grammar.UlamParser.TypedLiteralContext;
import org.ulamdb.grammar.UlamParser.ValueExpressionContext;
import org.ulamdb.grammar.UlamParser.WhenClauseContext;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.DerivedFunction;
import org.ulamdb.sql.rel.ParameterSlot;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.syntax.BoundParameter;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.ExpressionOperator;
import org.ulamdb.sql.syntax.ParameterValue;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.sql.syntax.SqlNodes;
import org.ulamdb.sql.validate.ColumnSuggestions;

/** Builds the syntax tree of an expression. */
public final class ExpressionBuilder extends UlamBaseVisitor<SqlNode> {

  private static final int MAX_LINKS = 2000;

  private final BuildContext context;

  public ExpressionBuilder(BuildContext context) {
    this.context = context;
  }

  public List<SqlNode> visitAll(List<? extends ParserRuleContext> expressions) {
    return expressions.stream().map(this::visit).toList();
  }

  /** An expression that must be a condition. */
  public SqlNode condition(ExpressionContext expression) {
    return form(ExpressionForm.Lazy.AND, expression, visit(expression));
  }

  public SqlNode form(ExpressionForm form, ParserRuleContext where, SqlNode... operands) {
    return ExpressionOperator.call(form, context.at(where), List.of(operands));
  }

  public SqlNode constant(ParserRuleContext where, DataType type, @Nullable Object value) {
    return form(new ExpressionForm.Constant(type, value), where);
  }

  SqlNode call(String function, Token where, List<SqlNode> operands) {
    return ExpressionOperator.call(
        new ExpressionForm.Scalar(ScalarFunctions.find(function).orElseThrow()),
        context.at(where),
        operands);
  }

  SqlNode call(String function, ParserRuleContext where, SqlNode... operands) {
    return call(function, where.getStart(), List.of(operands));
  }

  /** A call that is defined by other functions. Two with one name must have one definition. */
  SqlNode derived(
      String name,
      ParserRuleContext where,
      Function<List<RexNode>, RexNode> definition,
      SqlNode... operands) {
    return form(new ExpressionForm.Scalar(DerivedFunction.of(name, definition)), where, operands);
  }

  /** What an expression consists of, without any parentheses around it. */
  public static ParserRuleContext bare(ParserRuleContext expression) {
    if (expression instanceof ParenthesizedContext inside && inside.expression().size() == 1) {
      return bare(inside.expression(0));
    }
    boolean wraps =
        expression instanceof PredicatedContext
            || expression instanceof PrimaryValueContext
            || expression instanceof IntervalLiteralContext;
    return wraps && expression.getChildCount() == 1
        ? bare(expression.getRuleContext(ParserRuleContext.class, 0))
        : expression;
  }

  private SqlNode negatedIf(@Nullable TerminalNode not, SqlNode condition) {
    return not == null ? condition : call("not", not.getSymbol(), List.of(condition));
  }

  private SqlNode query(QueryContext query) {
    return new QueryBuilder(context).query(query);
  }

  @Override
  public SqlNode visitPredicated(PredicatedContext expression) {
    ValueExpressionContext left = expression.valueExpression();
    PredicateContext predicate = expression.predicate();
    if (predicate == null) {
      return visit(left);
    }
    if (predicate instanceof ComparedContext compared) {
      return compare(left, operator(compared.comparison()), compared.valueExpression(), compared);
    }
    if (predicate instanceof BetweenContext between) {
      SqlNode low = compare(left, ">=", between.low, between);
      SqlNode high = compare(left, "<=", between.high, between);
      return negatedIf(between.NOT(), form(ExpressionForm.Lazy.AND, between, low, high));
    }
    if (predicate instanceof InListContext in) {
      return negatedIf(in.NOT(), inList(left, in));
    }
    if (predicate instanceof AnyOfListContext any) {
      return call("in", any.getStart(), visitAll(Rels.concat(List.of(left), any.expression())));
    }
    if (predicate instanceof MatchesContext match) {
      SqlNode matches =
          form(
              new ExpressionForm.Scalar(DerivedFunctions.find("regexp_full_match").orElseThrow()),
              match,
              visit(left),
              visit(match.valueExpression()));
      return match.NOT() != null || match.getStart().getText().equals("!~")
          ? call("not", match, matches)
          : matches;
    }
    if (predicate instanceof InQueryContext in) {
      return negatedIf(in.NOT(), any(left, "=", in.query()));
    }
    if (predicate instanceof QuantifiedContext quantified) {
      String operator = operator(quantified.comparison());
      return quantified.ALL() == null
          ? any(left, operator, quantified.query())
          : call("not", quantified, any(left, opposite(operator), quantified.query()));
    }
    if (predicate instanceof LikeContext like) {
      List<SqlNode> operands = visitAll(Rels.concat(List.of(left), like.valueExpression()));
      return negatedIf(like.NOT(), call(like.operator.getText(), like.operator, operands));
    }
    DistinctFromContext distinct = (DistinctFromContext) predicate;
    String operator = distinct.NOT() == null ? "is distinct from" : "is not distinct from";
    return call(operator, distinct, visit(left), visit(distinct.valueExpression()));
  }

  private static String operator(ComparisonContext comparison) {
    return switch (comparison.getText()) {
      case "==" -> "=";
      case "!=" -> "<>";
      default -> comparison.getText();
    };
  }

  private static String opposite(String comparison) {
    return switch (comparison) {
      case "=" -> "<>";
      case "<>" -> "=";
      case "<" -> ">=";
      case ">=" -> "<";
      case ">" -> "<=";
      default -> ">";
    };
  }

  /** The values of {@code (a, b)}, or the one value of any other expression. */
  static List<? extends ParserRuleContext> row(ParserRuleContext expression) {
    return ParseTrees.sole(expression, ParenthesizedContext.class)
        .<List<? extends ParserRuleContext>>map(ParenthesizedContext::expression)
        .orElse(List.of(expression));
  }

  private SqlNode compare(
      ParserRuleContext left, String operator, ParserRuleContext right, ParserRuleContext where) {
    if (IntervalValue.isInterval(left) || IntervalValue.isInterval(right)) {
      TimeCallBuilder times = new TimeCallBuilder(context);
      return call(operator, where, times.inDays(left), times.inDays(right));
    }
    List<? extends ParserRuleContext> lefts = row(left);
    List<? extends ParserRuleContext> rights = row(right);
    if (lefts.size() == 1 || lefts.size() != rights.size() || !operator.equals("=")) {
      return call(operator, where, visit(left), visit(right));
    }
    List<SqlNode> pairs =
        IntStream.range(0, lefts.size())
            .mapToObj(i -> compare(lefts.get(i), "=", rights.get(i), where))
            .toList();
    return ExpressionOperator.call(ExpressionForm.Lazy.AND, context.at(where), pairs);
  }

  private SqlNode inList(ValueExpressionContext left, InListContext in) {
    if (row(left).size() == 1) {
      return call("in", in.getStart(), visitAll(Rels.concat(List.of(left), in.expression())));
    }
    List<SqlNode> matches =
        in.expression().stream().map(item -> compare(left, "=", item, item)).toList();
    return ExpressionOperator.call(ExpressionForm.Lazy.OR, context.at(in), matches);
  }

  private SqlNode any(ValueExpressionContext left, String comparison, QueryContext query) {
    List<SqlNode> values = visitAll(row(left));
    if (values.size() > 1 && !comparison.equals("=")) {
      throw Positions.unsupported(
          left.getStart(), "Several values at once can only be tested with IN.");
    }
    return ExpressionOperator.call(
        new ExpressionForm.Any(comparison, values.size()),
        context.at(left),
        Rels.concat(values, List.of(query(query))));
  }

  @Override
  public SqlNode visitIsTest(IsTestContext test) {
    String name = (test.NOT() == null ? "is " : "is not ") + test.test.getText();
    return call(name, test, visit(test.operand));
  }

  @Override
  public SqlNode visitNot(NotContext not) {
    return call("not", not, condition(not.operand));
  }

  @Override
  public SqlNode visitLogical(LogicalContext logical) {
    // A long chain is flattened without recursion.
    Deque<SqlNode> operands = new ArrayDeque<>();
    ExpressionContext rest = logical;
    while (rest instanceof LogicalContext link
        && link.operator.getType() == logical.operator.getType()) {
      operands.push(visit(link.right));
      rest = link.left;
    }
    operands.push(visit(rest));
    ExpressionForm form = logical.AND() != null ? ExpressionForm.Lazy.AND : ExpressionForm.Lazy.OR;
    return ExpressionOperator.call(form, context.at(logical), List.copyOf(operands));
  }

  @Override
  public SqlNode visitBinary(BinaryContext binary) {
    requireShortChain(binary);
    String symbol = binary.operator.getText();
    boolean additive = symbol.equals("+") || symbol.equals("-");
    if (additive && IntervalValue.isInterval(binary.right)) {
      return IntervalValue.of(this, binary.right)
          .orElseThrow()
          .signed(binary.operator)
          .addedTo(visit(binary.left));
    }
    if (symbol.equals("+") && IntervalValue.isInterval(binary.left)) {
      return IntervalValue.of(this, binary.left).orElseThrow().addedTo(visit(binary.right));
    }
    List<SqlNode> operands = visitAll(List.of(binary.left, binary.right));
    if (symbol.equals("-")) {
      return ExpressionOperator.call(
          new ExpressionForm.Scalar(TimeArithmetic.MINUS), context.at(binary.operator), operands);
    }
    return call(
        symbol.equals("^") || symbol.equals("**") ? "power" : symbol, binary.operator, operands);
  }

  @Override
  public SqlNode visitInterval(IntervalContext interval) {
    throw bareInterval(interval);
  }

  @Override
  public SqlNode visitIntervalCast(IntervalCastContext interval) {
    throw bareInterval(interval);
  }

  /**
   * Refuses {@code a + b + ...} or {@code ... UNION ALL ...} where it would take the store minutes.
   */
  static void requireShortChain(ParserRuleContext last) {
    if (last.getParent().getClass().equals(last.getClass())) {
      return;
    }
    int links = 0;
    for (ParseTree link = last; link.getClass().equals(last.getClass()); link = link.getChild(0)) {
      links++;
    }
    if (links > MAX_LINKS) {
      throw Positions.invalid(
          last,
          "The statement is nested too deeply: a chain of operators can be at most 2,000 long. Store a part of it as a table first.");
    }
  }

  private UlamException bareInterval(ParserRuleContext interval) {
    return Positions.unsupported(
        context.at(interval),
        "An interval is no value of its own. Add it to a date or take it from one, as in d + INTERVAL 3 MONTH, or keep a number of days.");
  }

  @Override
  public SqlNode visitAtTimeZone(AtTimeZoneContext at) {
    return new TimeCallBuilder(context).atTimeZone(at);
  }

  @Override
  public SqlNode visitSigned(SignedContext signed) {
    Optional<NumberContext> number = ParseTrees.sole(signed.operand, NumberContext.class);
    if (number.isPresent() && !(number.get().getStart() instanceof BoundParameter)) {
      return number(signed, signed.getText(), number.get().getStart().getType());
    }
    return call(signed.operator.getText(), signed, visit(signed.operand));
  }

  @Override
  public SqlNode visitNumberLiteral(NumberLiteralContext number) {
    return bound(number)
        .orElseGet(() -> number(number, number.getText(), number.getStart().getType()));
  }

  /** A parameter has its own type, whichever kind of literal the parser took it for. */
  private Optional<SqlNode> bound(ParserRuleContext literal) {
    if (!(literal.getStart() instanceof BoundParameter parameter)) {
      return Optional.empty();
    }
    Optional<ParameterSlot> slot =
        ParameterPlaces.takesAnyValue(literal, context) ? parameter.defer() : Optional.empty();
    return Optional.of(
        slot.map(each -> form(new ExpressionForm.Scalar(each), literal))
            .orElseGet(
                () -> constant(literal, parameter.literal().type(), parameter.literal().value())));
  }

  SqlNode number(ParserRuleContext where, String text, int tokenType) {
    BigDecimal value = ParseTrees.number(context.at(where), text);
    int precision = Math.max(value.precision(), value.scale());
    if (tokenType == UlamLexer.DOUBLE || precision > DataType.MAX_PRECISION) {
      return constant(where, DataType.DOUBLE, Double.parseDouble(text.replace("_", "")));
    }
    int bits = value.unscaledValue().bitLength();
    if (tokenType == UlamLexer.INTEGER && bits < Long.SIZE) {
      return constant(
          where, bits < Integer.SIZE ? DataType.INTEGER : DataType.BIGINT, value.longValue());
    }
    return constant(where, DataType.decimal(precision, value.scale()), value);
  }

  @Override
  public SqlNode visitNamedParameter(NamedParameterContext parameter) {
    return parameter(parameter, parameter.getStart());
  }

  SqlNode parameter(ParserRuleContext where, Token name) {
    ModelParameters parameters = context.translation().compiler().parameters();
    ParameterMeaning meaning =
        Positions.at(context.at(name), () -> parameters.meaning(parameters.named(name)));
    if (meaning instanceof ParameterMeaning.Open open) {
      return derived("$" + ParseTrees.name(name), where, none -> open.expression());
    }
    ParameterValue value = ((ParameterMeaning.Fixed) meaning).value();
    return constant(where, value.type(), value.value());
  }

  @Override
  public SqlNode visitNullLiteral(NullLiteralContext literal) {
    return constant(literal, DataType.NULL, null);
  }

  @Override
  public SqlNode visitBooleanLiteral(BooleanLiteralContext literal) {
    return constant(literal, DataType.BOOLEAN, literal.TRUE() != null);
  }

  @Override
  public SqlNode visitStringLiteral(StringLiteralContext literal) {
    return bound(literal)
        .orElseGet(
            () -> constant(literal, DataType.VARCHAR, ParseTrees.string(literal.getStart())));
  }

  @Override
  public SqlNode visitTypedLiteral(TypedLiteralContext literal) {
    DataType type = ParseTrees.type(literal.getStart());
    String text = ParseTrees.string(literal.STRING().getSymbol());
    if (type.isDecimal() && text.matches("[+-]?\\d+(\\.\\d*)?")) {
      return number(literal, text, UlamLexer.DECIMAL);
    }
    ColumnVector value = new ColumnVector(type);
    ColumnVector[] operand = {ColumnVector.constant(DataType.VARCHAR, text)};
    return Positions.at(
        context.at(literal),
        () -> {
          // Fails here, with a position, if the text is no such value.
          Casts.bind(DataType.VARCHAR, type).kernel().get().apply(operand, 1, value);
          return form(
              new ExpressionForm.Cast(type, false),
              literal,
              constant(literal, DataType.VARCHAR, text));
        });
  }

  @Override
  public SqlNode visitCase(CaseContext expression) {
    List<SqlNode> operands = new ArrayList<>();
    for (WhenClauseContext when : expression.whenClause()) {
      operands.add(
          expression.operand == null
              ? visit(when.expression(0))
              : compare(expression.operand, "=", when.expression(0), when));
      operands.add(visit(when.expression(1)));
    }
    operands.add(
        expression.otherwise == null
            ? constant(expression, DataType.NULL, null)
            : visit(expression.otherwise));
    return ExpressionOperator.call(ExpressionForm.Lazy.CASE, context.at(expression), operands);
  }

  @Override
  public SqlNode visitCast(CastContext cast) {
    return form(
        new ExpressionForm.Cast(ParseTrees.type(cast.type()), cast.TRY_CAST() != null),
        cast,
        visit(cast.expression()));
  }

  @Override
  public SqlNode visitPostfixCast(PostfixCastContext cast) {
    return form(
        new ExpressionForm.Cast(ParseTrees.type(cast.type()), false), cast, visit(cast.operand));
  }

  @Override
  public SqlNode visitExtract(ExtractContext extract) {
    String field = ParseTrees.name(extract.identifier());
    return new TimeCallBuilder(context)
        .part(field, extract.expression())
        .orElseGet(
            () ->
                call(
                    "date_part",
                    extract,
                    constant(extract, DataType.VARCHAR, field),
                    visit(extract.expression())));
  }

  @Override
  public SqlNode visitPosition(PositionContext position) {
    return call(
        "strpos", position, visit(position.valueExpression(1)), visit(position.valueExpression(0)));
  }

  @Override
  public SqlNode visitSubstring(SubstringContext substring) {
    return call("substring", substring.getStart(), visitAll(substring.expression()));
  }

  @Override
  public SqlNode visitTrim(TrimContext trim) {
    String function = trim.LEADING() != null ? "ltrim" : trim.TRAILING() != null ? "rtrim" : "trim";
    return trim.characters == null
        ? call(function, trim, visit(trim.text))
        : call(function, trim, visit(trim.text), visit(trim.characters));
  }

  @Override
  public SqlNode visitFunctionCall(FunctionCallContext call) {
    String name = CallBuilder.name(call).toLowerCase(Locale.ROOT);
    Optional<SqlNode> intercepted =
        context.functions().isUsers(name)
            ? Optional.empty()
            : context.translation().interceptor().build(context, call);
    if (intercepted.isPresent()) {
      return intercepted.get();
    }
    Optional<SqlNode> derived =
        context.functions().isUsers(name)
            ? Optional.empty()
            : DerivedFunctions.find(name)
                .map(
                    function ->
                        ExpressionOperator.call(
                            new ExpressionForm.Scalar(function),
                            context.at(call),
                            visitAll(CallBuilder.positional(call))))
                .or(() -> new TimeCallBuilder(context).call(name, call));
    derived.ifPresent(built -> CallBuilder.requirePlain(call, context.at(call)));
    return derived.orElseGet(() -> new CallBuilder(context, call).build());
  }

  @Override
  public SqlNode visitColumnReference(ColumnReferenceContext reference) {
    String first = ParseTrees.name(reference.identifier());
    if (reference.label() != null) {
      return SqlNodes.identifier(context.at(reference), first, ParseTrees.name(reference.label()));
    }
    Supplier<SqlNode> argument = context.arguments().get(first.toLowerCase(Locale.ROOT));
    if (argument != null) {
      return argument.get();
    }
    Optional<SqlNode> clock = new TimeCallBuilder(context).clockWord(reference);
    if (clock.isPresent()) {
      return clock.get();
    }
    ColumnSuggestions names = context.translation().columnNames();
    if (context
        .findWith(first)
        .filter(with -> with.item() instanceof NamedVgCallContext)
        .isPresent()) {
      names.adviseIfUnknown(
          first, "A VG function gives a table. Name its column, as in %s.value.".formatted(first));
    } else if (reference.getStart().getText().startsWith("\"")) {
      names.adviseIfUnknown(first, "If text is meant, write it in 'single quotes'.");
    }
    return SqlNodes.identifier(context.at(reference), first);
  }

  /**
   * A whole item of GROUP BY or ORDER BY, where a column's name in single quotes would do nothing.
   */
  SqlNode key(ParserRuleContext item) {
    if (ParseTrees.sole(item, NamedParameterContext.class).isPresent()) {
      throw Positions.invalid(context.at(item), BoundParameter.CHOOSES_NO_COLUMN);
    }
    Optional<String> text =
        ParseTrees.sole(item, StringLiteralContext.class)
            .map(literal -> ParseTrees.string(literal.getStart()))
            .filter(context.translation().columnNames()::contains);
    if (text.isPresent()) {
      throw Positions.invalid(
          context.at(item),
          "In single quotes this is text, the same in every row. For the column, write %s."
              .formatted(ColumnSuggestions.quoted(text.get())));
    }
    return visit(item);
  }

  @Override
  public SqlNode visitExists(ExistsContext exists) {
    return form(ExpressionForm.OfQuery.EXISTS, exists, query(exists.query()));
  }

  @Override
  public SqlNode visitSubquery(SubqueryContext subquery) {
    return form(ExpressionForm.OfQuery.VALUE, subquery, query(subquery.query()));
  }

  @Override
  public SqlNode visitParenthesized(ParenthesizedContext parenthesized) {
    if (parenthesized.expression().size() > 1) {
      throw Positions.invalid(
          context.at(parenthesized),
          "One value is needed here. A list in parentheses can be a row of VALUES, or be compared"
              + " with = or IN to a list of the same length.");
    }
    return visit(parenthesized.expression(0));
  }
}
