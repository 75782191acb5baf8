package org.ulamdb.sql.build;

import com.google.common.collect.BiMap;
import com.google.common.collect.HashBiMap;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.sql.SqlNode;
import org.ulamdb.grammar.UlamParser.FunctionCallContext;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.sql.convert.QueryConverter;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.validate.ColumnSuggestions;
import org.ulamdb.sql.validate.QueryValidator;

/** The state of compiling one text, a statement or a stored definition, into a plan. */
public final class CompilationUnit {
  private final QueryCompiler compiler;
  private final Token start;
  private final CallKeys keys;
  private final BiMap<String, RelNode> tables = HashBiMap.create();
  private final Map<String, ModelParameters.Traced<String>> plannedItems = new HashMap<>();
  private final ColumnSuggestions columnNames = new ColumnSuggestions();
  private int generatedNames;
  private CallInterceptor interceptor = CallInterceptor.NONE;

  /** Gives some calls of built-in functions another meaning, and leaves the others alone. */
  @FunctionalInterface
  public interface CallInterceptor {
    CallInterceptor NONE = (context, call) -> Optional.empty();

    Optional<SqlNode> build(BuildContext context, FunctionCallContext call);
  }

  CompilationUnit(QueryCompiler compiler, ParserRuleContext text, String origin) {
    this.compiler = compiler;
    this.start = text.getStart();
    this.keys = new CallKeys(text, StreamKeys.ofText(origin), compiler.functions());
  }

  public QueryCompiler compiler() {
    return compiler;
  }

  /** The context for the text as a whole. */
  BuildContext context() {
    return new BuildContext(this, keys, null, Map.of(), List.of(), null);
  }

  /** Builds an expression whose calls, outside its subqueries, go to an interceptor first. */
  public SqlNode intercepting(CallInterceptor calls, Supplier<SqlNode> build) {
    CallInterceptor outer = interceptor;
    interceptor = calls;
    try {
      return build.get();
    } finally {
      interceptor = outer;
    }
  }

  CallInterceptor interceptor() {
    return interceptor;
  }

  /** A name that no user's name equals. */
  public String generateName() {
    return "$ " + generatedNames++;
  }

  /** Makes a finished plan known to the validator as a table, and returns the table's name. */
  public String register(RelNode plan) {
    String name = tables.inverse().get(plan);
    if (name == null) {
      name = generateName();
      tables.put(name, plan);
      declare(Rels.names(plan));
    }
    return name;
  }

  /** The same for a WITH item that is planned on its own, when it is first used. */
  String registerOnce(String item, Supplier<RelNode> plan) {
    return compiler.parameters().remembered(plannedItems, item, () -> register(plan.get()));
  }

  /** Notes column names, to suggest them for a misspelt one. */
  public void declare(Collection<String> names) {
    columnNames.declare(names);
  }

  ColumnSuggestions columnNames() {
    return columnNames;
  }

  /** Validates a query that refers to nothing outside it, and converts it. */
  public RelNode plan(SqlNode query) {
    QueryValidator validator = new QueryValidator(tables, columnNames, start);
    SqlNode valid = validator.check(query);
    return new QueryConverter(
            compiler.cluster(), validator, compiler.functions().methods().selectStage(), tables)
        .convert(valid, null);
  }
}
