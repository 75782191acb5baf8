package org.ulamdb.sql;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.ulamdb.catalog.CatalogName;
import org.ulamdb.catalog.Definition;
import org.ulamdb.catalog.Definition.Namespace;
import org.ulamdb.grammar.UlamLexer;
import org.ulamdb.grammar.UlamParser.CreateProcessContext;
import org.ulamdb.grammar.UlamParser.CreateSampleContext;
import org.ulamdb.grammar.UlamParser.ForecastContext;
import org.ulamdb.grammar.UlamParser.FunctionCallContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.grammar.UlamParser.NamedVgCallContext;
import org.ulamdb.grammar.UlamParser.OptionContext;
import org.ulamdb.grammar.UlamParser.ProbabilityContext;
import org.ulamdb.grammar.UlamParser.QueryContext;
import org.ulamdb.grammar.UlamParser.StringLiteralContext;
import org.ulamdb.grammar.UlamParser.TableSourceContext;
import org.ulamdb.grammar.UlamParser.WithContext;
import org.ulamdb.grammar.UlamParser.WithItemContext;
import org.ulamdb.sql.build.CallBuilder;
import org.ulamdb.sql.build.CallKeys;
import org.ulamdb.sql.build.QueryCompiler;
import org.ulamdb.sql.build.StateTable;
import org.ulamdb.sql.syntax.ParseTrees;

/**
 * Finds the names that a definition uses. It goes by the text alone, so it also serves one that
 * cannot be compiled at present, as when its file has gone.
 */
public final class DefinitionReferences {
  /** What a forecast uses that needs some sample but names none. No sample can have this name. */
  public static final CatalogName ANY_SAMPLE = new CatalogName(Namespace.SAMPLES, "auto");

  private static final long CHARACTERS_REMEMBERED = 1 << 22;

  /** Each CREATE, ALTER and DROP asks about all definitions, and must not parse them all again. */
  private static final LoadingCache<Definition, Set<CatalogName>> KNOWN =
      CacheBuilder.newBuilder()
          .maximumWeight(CHARACTERS_REMEMBERED)
          .<Definition, Set<CatalogName>>weigher((definition, names) -> definition.text().length())
          .build(CacheLoader.from(DefinitionReferences::read));

  private DefinitionReferences() {}

  public static Set<CatalogName> of(Definition definition) {
    return KNOWN.getUnchecked(definition);
  }

  private static Set<CatalogName> read(Definition definition) {
    Set<CatalogName> names = new HashSet<>();
    for (ParserRuleContext part :
        ParseTrees.find(QueryCompiler.parse(definition), ParserRuleContext.class)) {
      for (TerminalNode parameter : part.getTokens(UlamLexer.NAMED_PARAMETER)) {
        names.add(new CatalogName(Namespace.PARAMETERS, ParseTrees.name(parameter.getSymbol())));
      }
      if (part instanceof TableSourceContext table && !isWithItem(table)) {
        names.add(relation(table.identifier()));
      } else if (part instanceof CreateSampleContext sample) {
        names.add(relation(sample.relationName));
      } else if (part instanceof ProbabilityContext probability) {
        names.add(relation(probability.process));
      } else if (part instanceof NamedVgCallContext call) {
        names.add(
            call.steps != null
                ? relation(call.function)
                : function(ParseTrees.name(call.function)));
      } else if (part instanceof FunctionCallContext call) {
        names.add(function(CallBuilder.name(call)));
        familyInQuotes(call).map(DefinitionReferences::function).ifPresent(names::add);
      } else if (part instanceof ForecastContext forecast) {
        sample(forecast.option()).ifPresent(names::add);
      }
    }
    return Set.copyOf(names);
  }

  private static CatalogName relation(IdentifierContext name) {
    return new CatalogName(Namespace.RELATIONS, ParseTrees.name(name));
  }

  private static CatalogName function(String name) {
    return new CatalogName(Namespace.FUNCTIONS, name);
  }

  private static Optional<String> familyInQuotes(FunctionCallContext call) {
    return Optional.ofNullable(call.arguments())
        .filter(arguments -> CallBuilder.name(call).equalsIgnoreCase(CallKeys.CREATE_VARIABLE))
        .flatMap(arguments -> ParseTrees.sole(arguments.argument(0), StringLiteralContext.class))
        .map(family -> ParseTrees.string(family.getStart()));
  }

  /** The sample that a forecast cannot do without. */
  private static Optional<CatalogName> sample(List<OptionContext> options) {
    return option(options, "SAMPLE")
        .map(OptionContext::optionValue)
        .filter(value -> value.computed == null && value.ARRAY() == null)
        .map(value -> new CatalogName(Namespace.SAMPLES, ParseTrees.value(value).toString()))
        .filter(name -> !name.equals(ANY_SAMPLE))
        .or(() -> option(options, "RATE").map(rate -> ANY_SAMPLE));
  }

  private static Optional<OptionContext> option(List<OptionContext> options, String name) {
    return options.stream()
        .filter(option -> ParseTrees.name(option.label()).equalsIgnoreCase(name))
        .findFirst();
  }

  private static boolean isWithItem(TableSourceContext table) {
    String name = ParseTrees.name(table.identifier());
    for (ParserRuleContext around = table; around != null; around = around.getParent()) {
      if (around instanceof CreateProcessContext create
          && create.keys != null
          && name.equalsIgnoreCase(StateTable.NAME)) {
        return true;
      }
      if (around instanceof QueryContext query
          && query.with().stream().anyMatch(clause -> gives(clause, name, table))) {
        return true;
      }
    }
    return false;
  }

  /** An item is in reach from its end on or, if it may recur, from its start. */
  private static boolean gives(WithContext clause, String name, ParserRuleContext place) {
    for (WithItemContext item : clause.withItem()) {
      int from = (clause.RECURSIVE() != null ? item.getStart() : item.getStop()).getStartIndex();
      if (place.getStart().getStartIndex() > from
          && ParseTrees.name(item.getRuleContext(IdentifierContext.class, 0))
              .equalsIgnoreCase(name)) {
        return true;
      }
    }
    return false;
  }
}
