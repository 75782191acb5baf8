package org.ulamdb.sql.build;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.sql.SqlNode;
import org.ulamdb.bundle.DataType;
import org.ulamdb.files.access.FileFormat;
import org.ulamdb.files.access.FileOption;
import org.ulamdb.files.access.FileRequest;
import org.ulamdb.files.access.ReadRequest;
import org.ulamdb.files.database.DuckDbRequest;
import org.ulamdb.files.database.JdbcRequest;
import org.ulamdb.grammar.UlamLexer;
import org.ulamdb.grammar.UlamParser;
import org.ulamdb.grammar.UlamParser.NamedParameterContext;
import org.ulamdb.grammar.UlamParser.ReaderArgumentContext;
import org.ulamdb.grammar.UlamParser.ReaderCallContext;
import org.ulamdb.grammar.UlamParser.ReaderEntryContext;
import org.ulamdb.grammar.UlamParser.ReaderListContext;
import org.ulamdb.grammar.UlamParser.ReaderMapContext;
import org.ulamdb.grammar.UlamParser.ReaderScalarContext;
import org.ulamdb.grammar.UlamParser.ReaderValueContext;
import org.ulamdb.grammar.UlamParser.StringLiteralContext;
import org.ulamdb.grammar.UlamParser.TypeContext;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.ExpressionOperator;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;

/** Turns a call such as {@code read_csv} or {@code read_jdbc} into a request for its rows. */
final class ReaderCallBuilder {
  private static final String JDBC_USAGE =
      "read_jdbc('url', 'query', jar => 'driver.jar', user => 'name', password => getenv('VARIABLE'))";

  private final BuildContext context;
  private final ReaderCallContext call;
  private final String function;
  private final List<ReaderValueContext> positional = new ArrayList<>();
  private final Map<String, ReaderArgumentContext> named = new LinkedHashMap<>();

  ReaderCallBuilder(BuildContext context, ReaderCallContext call) {
    this.context = context;
    this.call = call;
    function = call.READER().getText().toLowerCase(Locale.ROOT);
  }

  ReadRequest request() {
    for (ReaderArgumentContext argument : call.readerArgument()) {
      if (argument.label() != null) {
        String name = ParseTrees.name(argument.label()).toLowerCase(Locale.ROOT);
        if (named.put(name, argument) != null) {
          throw Positions.invalid(context.at(argument), "The option " + name + " is given twice.");
        }
      } else if (named.isEmpty()) {
        positional.add(argument.readerValue());
      } else {
        throw misused(argument);
      }
    }
    return FileFormat.readBy(function)
        .<ReadRequest>map(this::files)
        .orElseGet(() -> isJdbc() ? jdbc() : duckDb());
  }

  private boolean isJdbc() {
    return function.startsWith("read_jdbc");
  }

  private FileRequest files(FileFormat format) {
    if (positional.size() != 1) {
      throw misused(call);
    }
    Map<String, Object> options = new LinkedHashMap<>();
    named.forEach((name, argument) -> options.put(name, option(name, argument.readerValue())));
    return new FileRequest(texts(positional.get(0)), format, options);
  }

  private Object option(String name, ReaderValueContext value) {
    if (value instanceof ReaderMapContext map) {
      return types(map);
    }
    if (value instanceof ReaderListContext list) {
      return FileOption.TYPES.isCalled(name)
          ? list.expression().stream().map(each -> type(each, text(each))).toList()
          : texts(list);
    }
    return constant(value);
  }

  private Map<String, DataType> types(ReaderMapContext map) {
    Map<String, DataType> types = new LinkedHashMap<>();
    for (ReaderEntryContext entry : map.readerEntry()) {
      String name =
          entry.key != null ? ParseTrees.string(entry.key) : ParseTrees.name(entry.label());
      if (types.keySet().stream().anyMatch(name::equalsIgnoreCase)) {
        throw Positions.invalid(context.at(entry), name + " is named twice. Remove or rename one.");
      }
      types.put(
          name,
          entry.value != null
              ? type(entry, ParseTrees.string(entry.value))
              : ParseTrees.type(entry.type()));
    }
    return types;
  }

  /** Reads a type that is written as text. */
  private DataType type(ParserRuleContext where, String name) {
    UlamParser parser =
        new UlamParser(new CommonTokenStream(new UlamLexer(CharStreams.fromString(name))));
    parser.removeErrorListeners();
    TypeContext type = parser.type();
    if (parser.getNumberOfSyntaxErrors() > 0 || parser.getCurrentToken().getType() != Token.EOF) {
      throw Positions.invalid(
          context.at(where), "This must name a type, such as 'DATE' or 'DECIMAL(12, 2)'.");
    }
    try {
      return ParseTrees.type(type);
    } catch (UlamException e) {
      throw Positions.invalid(context.at(where), e.getMessage());
    }
  }

  private JdbcRequest jdbc() {
    requireKnown("jar", "user", "password");
    // A database's stored value must not choose a server, a jar, or the SQL that is sent there.
    List<NamedParameterContext> parameters = ParseTrees.find(call, NamedParameterContext.class);
    if (!parameters.isEmpty()) {
      throw Positions.invalid(
          context.at(parameters.get(0)),
          "read_jdbc takes no parameter. Write its arguments out, and filter its rows with WHERE.");
    }
    if (positional.size() != 2) {
      throw misused(call);
    }
    Optional<String> variable = named("password").flatMap(this::environmentVariable);
    return new JdbcRequest(
        text(positional.get(0)),
        text(positional.get(1)),
        named("user").map(this::text).orElse(null),
        variable.isPresent() ? null : named("password").map(this::text).orElse(null),
        variable.orElse(null),
        named("jar").map(this::texts).orElse(List.of()));
  }

  /** There is no function getenv elsewhere, so no query can show the variable's value. */
  private Optional<String> environmentVariable(ReaderValueContext value) {
    List<StringLiteralContext> names = ParseTrees.find(value, StringLiteralContext.class);
    return names.size() == 1
            && value.getText().equalsIgnoreCase("getenv(" + names.get(0).getText() + ")")
        ? Optional.of(text(names.get(0)))
        : Optional.empty();
  }

  private DuckDbRequest duckDb() {
    requireKnown("table_name");
    named("table_name").ifPresent(positional::add);
    if (positional.isEmpty() || positional.size() > 2) {
      throw misused(call);
    }
    return new DuckDbRequest(
        text(positional.get(0)), positional.size() > 1 ? text(positional.get(1)) : null);
  }

  private void requireKnown(String... options) {
    named.forEach(
        (name, argument) -> {
          if (!List.of(options).contains(name)) {
            throw misused(argument);
          }
        });
  }

  private Optional<ReaderValueContext> named(String name) {
    return Optional.ofNullable(named.get(name)).map(ReaderArgumentContext::readerValue);
  }

  private List<String> texts(ReaderValueContext value) {
    return value instanceof ReaderListContext list
        ? list.expression().stream().map(this::text).toList()
        : List.of(text(value));
  }

  private String text(ParserRuleContext value) {
    if (constant(value) instanceof String text) {
      return text;
    }
    throw misused(value);
  }

  private Object constant(ParserRuleContext value) {
    if (!(value instanceof ReaderListContext || value instanceof ReaderMapContext)) {
      SqlNode node =
          new ExpressionBuilder(context)
              .visit(value instanceof ReaderScalarContext scalar ? scalar.expression() : value);
      if (ExpressionOperator.of(node).map(ExpressionOperator::form).orElse(null)
              instanceof ExpressionForm.Constant constant
          && constant.value() != null) {
        return constant.value();
      }
    }
    throw misused(value);
  }

  private UlamException misused(ParserRuleContext where) {
    String usage =
        FileFormat.readBy(function)
            .map(format -> format.reader() + "('file', option => literal, ...)")
            .orElse(isJdbc() ? JDBC_USAGE : "read_duckdb('file', 'table')");
    return Positions.invalid(context.at(where), "This function is called as " + usage + ".");
  }
}
