package org.ulamdb.sql.build;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.catalog.Catalog;
import org.ulamdb.catalog.Definition;
import org.ulamdb.catalog.Definition.Namespace;
import org.ulamdb.files.DataFiles;
import org.ulamdb.files.access.FileSource;
import org.ulamdb.files.access.ReadRequest;
import org.ulamdb.grammar.NearMiss;
import org.ulamdb.grammar.StatementText;
import org.ulamdb.grammar.UlamParser.CreateAsContext;
import org.ulamdb.grammar.UlamParser.CreateFunctionContext;
import org.ulamdb.grammar.UlamParser.ExpressionContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.grammar.UlamParser.QueryContext;
import org.ulamdb.grammar.UlamParser.RelationContext;
import org.ulamdb.grammar.UlamParser.StatementContext;
import org.ulamdb.grammar.UlamParser.ValuesContext;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.build.ModelParameters.Traced;
import org.ulamdb.sql.rel.Read;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.syntax.BoundParameter;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.ExpressionOperator;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.sql.syntax.SqlNodes;
import org.ulamdb.store.StoredTable;
import org.ulamdb.store.StoredTables;

/** Turns the queries of one statement into logical plans, as they were written. */
public final class QueryCompiler {
  private static final int MAX_DEFINITION_DEPTH = 2000;

  /** An error names so many of the outer definitions that it lies in, and the innermost. */
  private static final int DEFINITIONS_NAMED = 4;

  private final RelOptCluster cluster = Rels.newCluster();
  private final Catalog catalog;
  private final StoredTables tables;
  private final DataFiles files;
  private final FunctionResolver functions;
  private final DistributionBuilder estimates;
  private final ModelParameters parameters = new ModelParameters(this);
  private final Map<String, Traced<RelNode>> relations =
      new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<ReadRequest, RelNode> openFiles = new HashMap<>();
  private final Set<Definition> expanding = new HashSet<>();
  private DefinitionPlans plans = (definition, relation, parameter, compile) -> compile.get();

  private @Nullable QueryContext outermost;
  private Scenarios scenarios = Scenarios.NONE;
  private final ConstantRows constantRows = new ConstantRows(parameters);
  private ConstantEvaluator constants = ConstantEvaluator.withoutStore();

  /** How many stored definitions enclose the text that is being compiled. */
  private int storedDepth;

  /**
   * The tables, files and {@link ConstantRows} that some plans read. With them, another process
   * needs no data.
   */
  public record Sources(
      List<StoredTable> tables,
      Map<ReadRequest, FileSource> files,
      Map<String, List<List<@Nullable Object>>> rows)
      implements Serializable {}

  /** Takes the number of worlds for a query that names none. */
  public QueryCompiler(
      Catalog catalog,
      StoredTables tables,
      DataFiles files,
      FunctionResolver functions,
      int iterations) {
    this.catalog = catalog;
    this.tables = tables;
    this.files = files;
    this.functions = functions;
    estimates = new DistributionBuilder(this, iterations);
  }

  /** Takes the plans of stored definitions from earlier statements, where they still hold. */
  public void reuse(DefinitionPlans earlier) {
    plans = earlier;
  }

  public RelOptCluster cluster() {
    return cluster;
  }

  public Catalog catalog() {
    return catalog;
  }

  FunctionResolver functions() {
    return functions;
  }

  public ModelParameters parameters() {
    return parameters;
  }

  public ConstantEvaluator constants() {
    return constants;
  }

  /** Takes the way to the first value of a logical plan, for constants that need the store. */
  public void computeConstantsBy(Function<RelNode, @Nullable Object> store) {
    constants =
        new ConstantEvaluator(
            plan -> {
              parameters.requireValues(plan);
              return store.apply(plan);
            });
  }

  public ConstantRows constantRows() {
    return constantRows;
  }

  /** Adds a warning to the statement's result. */
  public void warn(String warning) {
    functions.environment().warn(warning);
  }

  public ProcessResolver processes() {
    return new ProcessResolver(this, catalog, functions.plugins());
  }

  DistributionBuilder estimates() {
    return estimates;
  }

  /** The scenarios of the WITH RESULTDISTRIBUTION clause that is being built. */
  public Scenarios scenarios() {
    return scenarios;
  }

  RelNode under(Scenarios rows, Supplier<RelNode> build) {
    Scenarios outer = scenarios;
    scenarios = rows;
    try {
      return build.get();
    } finally {
      scenarios = outer;
    }
  }

  /** What the text around a query has settled: its parameters, and whether it is a stored one. */
  public record Surroundings(Map<Definition, ParameterMeaning> parameters, int storedDepth) {}

  public Surroundings surroundings() {
    return new Surroundings(parameters.bound(), storedDepth);
  }

  /** Compiles a query again as it was written, though the text around it may be done with. */
  public <T> T resume(Surroundings around, Supplier<T> work) {
    int depth = storedDepth;
    storedDepth = around.storedDepth();
    try {
      return (around.parameters().equals(parameters.bound())
              ? parameters.with(Map.of(), work)
              : parameters.with(around.parameters(), work))
          .result();
    } finally {
      storedDepth = depth;
    }
  }

  /** What has been read so far. */
  public Sources sources() {
    Map<ReadRequest, FileSource> opened = new HashMap<>();
    openFiles.forEach((key, read) -> opened.put(key, (FileSource) ((Read) read).source()));
    List<StoredTable> stored = new ArrayList<>();
    relations.forEach(
        (name, plan) -> {
          if (plan.result() instanceof Read read
              && read.source() instanceof StoredTable table
              && table.name().equalsIgnoreCase(name)) {
            stored.add(table);
          }
        });
    return new Sources(stored, opened, constantRows.known());
  }

  /** Takes another compiler's word for what some names and paths stand for. */
  public void assume(Sources sources) {
    sources
        .tables()
        .forEach(
            table ->
                relations.put(
                    table.name(), new Traced<>(new Read(cluster, table, false), Map.of())));
    sources.files().forEach((key, source) -> openFiles.put(key, file(source)));
    constantRows.assume(sources.rows());
  }

  /** The text of the last query outside any definition, if the text alone says all of it. */
  public Optional<String> queryText() {
    return Optional.ofNullable(outermost)
        .filter(query -> !constants.hasUsedStore() && !constantRows.isAmbiguous())
        .filter(query -> BoundParameter.spelledOut(query).equals(Positions.text(query)))
        .map(Positions::text);
  }

  /** The plan of a query outside any definition. It may be random. */
  public RelNode query(QueryContext query) {
    return query(query, "");
  }

  private RelNode query(QueryContext query, String origin) {
    outermost = origin.isEmpty() ? query : outermost;
    CompilationUnit translation = new CompilationUnit(this, query, origin);
    return translation.plan(new QueryBuilder(translation.context()).query(query));
  }

  /** The plan of CREATE TABLE AS or CREATE VIEW, with the statement's column names. */
  public RelNode definedBy(CreateAsContext create, String origin) {
    RelNode plan = query(create.query(), origin);
    if (create.identifierList() == null) {
      return plan;
    }
    List<String> names = ParseTrees.names(create.identifierList());
    if (names.size() != Rels.width(plan)) {
      throw Positions.invalid(
          create.identifierList(),
          "There are %s column names here, but the query has %s columns."
              .formatted(names.size(), Rels.width(plan)));
    }
    return Rels.rename(plan, names);
  }

  /** The plan of the rows that an INSERT adds to columns of some types. */
  public RelNode inserted(QueryContext query, List<DataType> types) {
    Optional<ValuesContext> values = ParseTrees.sole(query, ValuesContext.class);
    if (values.isEmpty()) {
      return query(query);
    }
    CompilationUnit translation = new CompilationUnit(this, query, "");
    return translation.plan(new QueryBuilder(translation.context()).values(values.get(), types));
  }

  /** The cells of an INSERT's VALUES, if it adds one row. */
  public static Optional<List<? extends ParserRuleContext>> singleRow(QueryContext query) {
    return ParseTrees.sole(query, ValuesContext.class)
        .filter(values -> values.expression().size() == 1)
        .map(values -> ExpressionBuilder.row(values.expression(0)));
  }

  /** For each row of a table: the cells of a {@link #singleRow}, then the row's first column. */
  public RelNode insertedForEach(QueryContext query, StoredTable rows) {
    CompilationUnit translation = new CompilationUnit(this, query, "");
    Token where = query.getStart();
    List<SqlNode> items =
        Rels.concat(
            new ExpressionBuilder(translation.context()).visitAll(singleRow(query).orElseThrow()),
            List.of(SqlNodes.identifier(where, rows.fields().get(0).name())));
    SqlNode from = SqlNodes.identifier(where, translation.register(new Read(cluster, rows, false)));
    return translation.plan(SqlNodes.select(where, SqlNodes.numbered(where, items), from));
  }

  /**
   * The rows that an UPDATE or a DELETE chooses.
   *
   * @param others the tables of its FROM or USING
   * @param values the new values
   */
  public record Choice(
      ParserRuleContext statement,
      StoredTable table,
      String alias,
      List<RelationContext> others,
      @Nullable ExpressionContext condition,
      List<ExpressionContext> values) {}

  /** A plan for each chosen row's identity, followed by its new values. */
  public RelNode chosen(Choice choice) {
    CompilationUnit translation = new CompilationUnit(this, choice.statement(), "");
    BuildContext context = translation.context();
    Token where = choice.statement().getStart();
    RelNode rows = new Read(cluster, choice.table(), true);
    List<String> identity =
        Rels.names(rows).subList(choice.table().fields().size(), Rels.width(rows));
    ExpressionBuilder expressions = new ExpressionBuilder(context);
    List<SqlNode> items =
        Rels.concat(
            identity.stream()
                .map(column -> SqlNodes.identifier(where, choice.alias(), column))
                .toList(),
            expressions.visitAll(choice.values()));
    SqlNode target =
        SqlNodes.alias(
            where, SqlNodes.identifier(where, translation.register(rows)), choice.alias());
    List<SqlNode> from =
        Rels.concat(List.of(target), new FromBuilder(context).relations(choice.others()));
    SqlSelect select =
        SqlNodes.select(
            where, SqlNodes.numbered(where, items), SqlNodes.product(where, from).orElseThrow());
    ExpressionContext condition = choice.condition();
    select.setWhere(condition == null ? null : expressions.condition(condition));
    return translation.plan(select);
  }

  /** A DEFAULT or a CHECK, as an expression over a row of some columns. */
  public RexNode expression(ParserRuleContext expression, List<ColumnSchema> fields) {
    CompilationUnit translation = new CompilationUnit(this, expression, "");
    Token where = expression.getStart();
    RelNode row = Rels.values(cluster, fields, List.of());
    SqlNode value = new ExpressionBuilder(translation.context()).visit(expression);
    SqlNode from = fields.isEmpty() ? null : SqlNodes.identifier(where, translation.register(row));
    RelNode plan =
        translation.plan(SqlNodes.select(where, SqlNodes.numbered(where, List.of(value)), from));
    if (plan instanceof LogicalProject project
        && project.getInput() instanceof Values
        && Rels.subqueries(plan).isEmpty()) {
      return Rels.expressions(project).get(0);
    }
    throw Positions.invalid(
        where, "A DEFAULT or a CHECK cannot hold a subquery, an aggregate or a VG call.");
  }

  /** Checks that a stored function's body names nothing unknown, and does not call itself. */
  public void checkFunction(CreateFunctionContext create, Definition definition) {
    CompilationUnit translation = new CompilationUnit(this, create, "");
    Token where = create.getStart();
    Map<String, Supplier<SqlNode>> arguments = new HashMap<>();
    for (String name : ParseTrees.names(create.parameters)) {
      arguments.put(
          name.toLowerCase(Locale.ROOT),
          () ->
              ExpressionOperator.call(
                  new ExpressionForm.Constant(DataType.NULL, null), where, List.of()));
    }
    BuildContext context =
        new BuildContext(
            translation, translation.context().keys(), null, arguments, List.of(), null);
    SqlNode body =
        within(definition, where, () -> new ExpressionBuilder(context).visit(create.expression()));
    translation.plan(SqlNodes.row(where, List.of(body)));
  }

  /** Checks that a view or a random table that was just stored is not defined by itself. */
  public void checkRelation(CreateAsContext create, Definition definition) {
    relations.clear();
    within(definition, create.getStart(), () -> definedBy(create, definition.origin()));
  }

  public RelNode relation(IdentifierContext name) {
    return relation(ParseTrees.name(name), name.getStart(), List.of());
  }

  /** The plan of a table, a view or a random table; {@code otherNames} can be suggested too. */
  RelNode relation(String name, Token where, List<String> otherNames) {
    return parameters.remembered(
        relations,
        name,
        () ->
            tables
                .find(name)
                .<RelNode>map(table -> new Read(cluster, table, false))
                .or(
                    () ->
                        catalog
                            .find(Namespace.RELATIONS, name)
                            .map(definition -> stored(definition, where)))
                .orElseThrow(() -> noSuchTable(name, where, otherNames)));
  }

  private RelNode stored(Definition definition, Token where) {
    if (definition.kind() == Definition.Kind.PROCESS) {
      throw ProcessResolver.misused(where, definition.name());
    }
    return expand(
        definition,
        where,
        () ->
            plans.plan(
                definition,
                name -> relation(name, where, List.of()),
                parameters::meaning,
                () -> definedBy((CreateAsContext) parse(definition), definition.origin())));
  }

  /** Whether a name is unused, or is that of a lasting table with just these columns. */
  public boolean isFreeFor(String name, List<ColumnSchema> columns) {
    return catalog.find(Namespace.RELATIONS, name).isEmpty()
        && tables
            .find(name)
            .filter(table -> table.temporary() || !table.fields().equals(columns))
            .isEmpty();
  }

  public UlamException noSuchTable(String name, Token where, List<String> otherNames) {
    List<String> names =
        Stream.of(
                otherNames,
                tables.names(),
                catalog.all(Namespace.RELATIONS).stream().map(Definition::name).toList())
            .flatMap(List::stream)
            .toList();
    String hint =
        name.equalsIgnoreCase("only")
            ? " No table inherits from another. Leave out ONLY."
            : NearMiss.hint(name, names);
    return Positions.invalid(
        where,
        "There is no table " + name + "." + (hint.isEmpty() ? " SHOW TABLES lists them." : hint));
  }

  public RelNode read(ReadRequest request) {
    return openFiles.computeIfAbsent(request, key -> file(files.open(request, storedDepth > 0)));
  }

  public RelNode file(FileSource source) {
    return new Read(cluster, source, false);
  }

  public static StatementContext parse(Definition definition) {
    return StatementText.split(definition.text()).get(0).parse(CancellationPoint::poll);
  }

  /** Works on a stored definition's text, and shows its errors at the place that uses it. */
  <T> T expand(Definition definition, Token where, Supplier<T> work) {
    return within(
        definition,
        where,
        () -> {
          storedDepth++;
          try {
            // A process is compiled into a program of its own, which no outer row reaches.
            return definition.kind() == Definition.Kind.PROCESS
                ? parameters.withValues(work)
                : work.get();
          } catch (UlamException e) {
            if (expanding.size() > DEFINITIONS_NAMED && e.getMessage().startsWith("In the ")) {
              throw e;
            }
            String message =
                "In the %s %s: %s"
                    .formatted(definition.kind().noun(), definition.name(), e.getMessage());
            throw new UlamException(e.kind(), message, Positions.of(where), e);
          } finally {
            storedDepth--;
          }
        });
  }

  <T> T within(Definition definition, Token where, Supplier<T> work) {
    if (expanding.contains(definition)) {
      throw Positions.invalid(
          where, definition.name() + " would be defined by itself. Give the new one another name.");
    }
    if (expanding.size() == MAX_DEFINITION_DEPTH) {
      throw Positions.invalid(
          where,
          "Views and random tables can be at most 2,000 deep. For a model with more steps, use CREATE PROCESS.");
    }
    expanding.add(definition);
    try {
      return work.get();
    } finally {
      expanding.remove(definition);
    }
  }
}
