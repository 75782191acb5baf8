package org.ulamdb.sql;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.sql.SqlNode;
import org.ulamdb.random.Keys;
import org.ulamdb.sql.rel.Rels;

/** The state of compiling one text, a statement or a stored definition, into a plan. */
final class Translation {
  private final QueryCompiler compiler;
  private final Token start;
  private final CallKeys keys;
  private final Map<String, RelNode> tables = new LinkedHashMap<>();
  private final ColumnNames columnNames = new ColumnNames();
  private int generatedNames;

  Translation(QueryCompiler compiler, ParserRuleContext text, String origin) {
    this.compiler = compiler;
    this.start = text.getStart();
    this.keys = new CallKeys(text, Keys.ofText(origin), compiler.functions());
  }

  QueryCompiler compiler() {
    return compiler;
  }

  /** The context for the text as a whole. */
  Context context() {
    return new Context(this, keys, null, Map.of(), List.of(), null);
  }

  /** A name that no user's name equals. */
  String generateName() {
    return "$ " + generatedNames++;
  }

  /** Makes a finished plan known to the validator as a table, and returns the table's name. */
  String register(RelNode plan) {
    for (Map.Entry<String, RelNode> known : tables.entrySet()) {
      if (known.getValue().equals(plan)) {
        return known.getKey();
      }
    }
    String name = generateName();
    tables.put(name, plan);
    declare(Rels.names(plan));
    return name;
  }

  /** Notes column names, to suggest them for a misspelt one. */
  void declare(Collection<String> names) {
    columnNames.declare(names);
  }

  ColumnNames columnNames() {
    return columnNames;
  }

  /** Validates a query that refers to nothing outside it, and converts it. */
  RelNode plan(SqlNode query) {
    Validator validator = new Validator(tables, columnNames, start);
    SqlNode valid = validator.check(query);
    return new QueryConverter(
            compiler.cluster(), validator, compiler.functions().methods().selectStage(), tables)
        .convert(valid, null);
  }
}
