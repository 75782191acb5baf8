package org.ulamdb.sql.build;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.DataType;
import org.ulamdb.catalog.CatalogName;
import org.ulamdb.catalog.Definition;
import org.ulamdb.catalog.Definition.Namespace;
import org.ulamdb.grammar.NearMiss;
import org.ulamdb.grammar.UlamLexer;
import org.ulamdb.grammar.UlamParser.CreateParameterContext;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.build.ParameterMeaning.Fixed;
import org.ulamdb.sql.build.ParameterMeaning.Open;
import org.ulamdb.sql.rel.Estimation;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.syntax.ParameterValue;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;

/**
 * Gives each {@code $name} its meaning. That is, in this order: what an enclosing SCENARIOS or
 * MAXIMIZE has bound it to, the session's value, or the stored one.
 *
 * <p>It notes which parameters each piece of work reads. So a view's plan is compiled again only if
 * one of its own parameters has changed.
 */
public final class ModelParameters {
  private static final int MAX_REMEMBERED = 10_000;
  private static final Cache<Definition, ParameterValue> STORED =
      CacheBuilder.newBuilder().maximumSize(MAX_REMEMBERED).softValues().build();

  private final QueryCompiler compiler;
  private Map<CatalogName, ParameterValue> session = Map.of();
  private Map<Definition, ParameterMeaning> bound = Map.of();
  private Map<Definition, ParameterMeaning> read = new LinkedHashMap<>();
  private Collection<ParameterMeaning> outOfReach = List.of();

  /** The result of some work, with the parameters that it has read. */
  public record Traced<T>(T result, Map<Definition, ParameterMeaning> read) {}

  ModelParameters(QueryCompiler compiler) {
    this.compiler = compiler;
  }

  /** Takes the values that a session has set. They need not have the parameters' types yet. */
  public void setSession(Map<CatalogName, ParameterValue> values) {
    session = values;
  }

  public List<Definition> all() {
    return compiler.catalog().all(Namespace.PARAMETERS);
  }

  public Optional<Definition> find(String name) {
    return compiler.catalog().find(Namespace.PARAMETERS, name);
  }

  /** The parameter that a token names. */
  public Definition named(Token name) {
    return find(ParseTrees.name(name))
        .orElseThrow(() -> unknown(ParseTrees.name(name)).at(Positions.of(name)));
  }

  public UlamException unknown(String name) {
    String hint = NearMiss.hint("$" + name, Lists.transform(all(), each -> "$" + each.name()));
    String advice =
        name.matches("\\w+")
            ? " Define it with CREATE PARAMETER " + name + " = value."
            : " SHOW PARAMETERS lists them.";
    return UlamException.invalidStatement(
        "There is no parameter $" + name + "." + (hint.isEmpty() ? advice : hint));
  }

  /** The value that the database holds, which gives the parameter its type. */
  public ParameterValue stored(Definition parameter) {
    ParameterValue value = STORED.getIfPresent(parameter);
    if (value == null) {
      CreateParameterContext create = (CreateParameterContext) QueryCompiler.parse(parameter);
      ConstantEvaluator.TypedValue literal =
          compiler.constants().evaluate(compiler, create.expression());
      value = new ParameterValue(literal.type(), literal.value());
      STORED.put(parameter, value);
    }
    return value;
  }

  /** The value outside any SCENARIOS or MAXIMIZE. */
  public ParameterValue inSession(Definition parameter) {
    ParameterValue set = session.get(CatalogName.of(parameter));
    return set == null ? stored(parameter) : fitted(parameter, set);
  }

  /** A value in a parameter's type, which must hold it without loss. */
  public ParameterValue fitted(Definition parameter, ParameterValue value) {
    DataType type = stored(parameter).type();
    return value
        .exactlyAs(type)
        .orElseThrow(
            () ->
                UlamException.invalidStatement(
                    "$%s is of type %s, and cannot be %s. Give it another value, or another type%s."
                        .formatted(
                            parameter.name(),
                            type,
                            value.shown(),
                            type.isNumeric() && value.exactlyAs(DataType.DOUBLE).isPresent()
                                ? ", as in CREATE OR REPLACE PARAMETER %s DOUBLE = %s"
                                    .formatted(parameter.name(), stored(parameter).text())
                                : " with CREATE OR REPLACE PARAMETER")));
  }

  ParameterMeaning meaning(Definition parameter) {
    ParameterMeaning meaning = bound.get(parameter);
    if (meaning == null) {
      meaning = new Fixed(inSession(parameter));
    } else if (meaning instanceof Open && outOfReach.contains(meaning)) {
      throw valueNeeded();
    }
    read.put(parameter, meaning);
    return meaning;
  }

  /** The value of a {@code $name} in a place where it shapes the plan. */
  ParameterValue value(Token name) {
    if (Positions.at(name, () -> meaning(named(name))) instanceof Fixed fixed) {
      return fixed.value();
    }
    throw valueNeeded();
  }

  /** A number that is written out or given as a parameter, as after LIMIT. */
  public BigDecimal number(Token written) {
    if (written.getType() != UlamLexer.NAMED_PARAMETER) {
      return ParseTrees.number(written, written.getText());
    }
    ParameterValue value = value(written);
    if (value.value() instanceof Number number && Double.isFinite(number.doubleValue())) {
      return new BigDecimal(number.toString());
    }
    throw Positions.invalid(
        written,
        "A number is needed here, but %s is %s.".formatted(written.getText(), value.shown()));
  }

  /** The parameters that the work now under way has read so far. */
  public Set<Definition> read() {
    return Collections.unmodifiableSet(read.keySet());
  }

  /** Does some work with other meanings for some parameters. */
  public <T> Traced<T> with(Map<Definition, ParameterMeaning> meanings, Supplier<T> work) {
    Map<Definition, ParameterMeaning> outerBound = bound;
    Map<Definition, ParameterMeaning> outerRead = read;
    Map<Definition, ParameterMeaning> own = new LinkedHashMap<>();
    if (!meanings.isEmpty()) {
      bound = new HashMap<>(outerBound);
      bound.putAll(meanings);
    }
    read = own;
    try {
      return new Traced<>(work.get(), own);
    } finally {
      bound = outerBound;
      read = outerRead;
      outerRead.putAll(Maps.filterKeys(own, parameter -> !meanings.containsKey(parameter)));
    }
  }

  /** The meanings that enclosing clauses have given. */
  Map<Definition, ParameterMeaning> bound() {
    return bound;
  }

  /** An earlier result under some key, if its parameters mean what they did, or else a new one. */
  <T> T remembered(Map<String, Traced<T>> results, String key, Supplier<T> work) {
    Traced<T> known = results.get(key);
    if (known == null
        || !known.read().entrySet().stream()
            .allMatch(each -> meaning(each.getKey()).equals(each.getValue()))) {
      known = with(Map.of(), work);
      results.put(key, known);
    }
    return known.result();
  }

  /** Does work whose result cannot hold any parameter that is {@link Open} now. */
  <T> T withValues(Supplier<T> work) {
    Collection<ParameterMeaning> outer = outOfReach;
    outOfReach = bound.values();
    try {
      return work.get();
    } finally {
      outOfReach = outer;
    }
  }

  /** Refuses a plan that is to be run by itself, if it holds an {@link Open} parameter. */
  public void requireValues(RelNode plan) {
    Set<RexNode> open = new HashSet<>();
    for (ParameterMeaning meaning : bound.values()) {
      if (meaning instanceof Open each) {
        open.add(each.expression());
      }
    }
    if (!open.isEmpty()
        && Streams.stream(Estimation.nodesThrough(plan))
            .flatMap(node -> Rels.calls(node).stream())
            .flatMap(Rex::parts)
            .anyMatch(part -> Rex.operands(part).isEmpty() && open.contains(part))) {
      throw valueNeeded();
    }
  }

  /** Whoever has left a parameter open then compiles for each of its values, if it can. */
  private static UlamException valueNeeded() {
    return UlamException.unsupported(
        "This must be known before the search, so it cannot read a parameter that is searched. Write it in the query after FROM.");
  }
}
