package org.ulamdb.session;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Iterables;
import com.google.common.graph.Traverser;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.catalog.Catalog;
import org.ulamdb.catalog.CatalogName;
import org.ulamdb.catalog.Definition;
import org.ulamdb.sql.DefinitionReferences;
import org.ulamdb.sql.build.DefinitionPlans;
import org.ulamdb.sql.build.ParameterMeaning;
import org.ulamdb.sql.rel.Estimation;
import org.ulamdb.sql.rel.PlanGraph;
import org.ulamdb.sql.rel.Read;
import org.ulamdb.store.StoredTable;

/**
 * The plans of a session's views and random tables, kept from one statement to the next. Without
 * it, each CREATE in a chain would compile all the links before it.
 *
 * <p>Nothing is invalidated. A plan is used again if its text is the same, and each name in that
 * means what it did. One that rests on anything else, such as a file or a setting, is not kept.
 */
final class DefinitionCache {
  private static final int MAX_PLANS = 4000;

  private final Cache<Definition, CompiledDefinition> compiled =
      CacheBuilder.newBuilder().maximumSize(MAX_PLANS).softValues().build();

  private record CompiledDefinition(RelNode plan, Map<CatalogName, Object> meanings) {}

  /** The cache for one statement, which says whether its plans have read data or the clock. */
  DefinitionPlans in(Catalog catalog, BooleanSupplier isVolatile) {
    return (definition, relation, parameter, compile) -> {
      Function<CatalogName, Object> meaning = name -> meaning(name, catalog, relation, parameter);
      CompiledDefinition known = compiled.getIfPresent(definition);
      if (known != null
          && known.meanings().entrySet().stream()
              .allMatch(each -> meaning.apply(each.getKey()).equals(each.getValue()))) {
        return known.plan();
      }
      RelNode plan = compile.get();
      Set<CatalogName> names = new LinkedHashSet<>();
      if (!isVolatile.getAsBoolean() && addNames(definition, catalog, names)) {
        Map<CatalogName, Object> meanings = new LinkedHashMap<>();
        names.forEach(name -> meanings.put(name, meaning.apply(name)));
        if (restsOnlyOn(meanings.values(), plan)) {
          compiled.put(definition, new CompiledDefinition(plan, meanings));
        }
      }
      return plan;
    };
  }

  /**
   * Adds the names in a text and in its functions. False if one is of a plug-in, a process or a
   * sample.
   */
  private static boolean addNames(Definition definition, Catalog catalog, Set<CatalogName> names) {
    for (CatalogName name : DefinitionReferences.of(definition)) {
      Optional<Definition> named = catalog.find(name.namespace(), name.text());
      boolean isPlain =
          !names.add(name)
              || named
                  .map(
                      each ->
                          switch (each.kind()) {
                            case VIEW, RANDOM_TABLE, PARAMETER -> true;
                            case FUNCTION -> addNames(each, catalog, names);
                            default -> false;
                          })
                  .orElse(name.namespace() != Definition.Namespace.SAMPLES);
      if (!isPlain) {
        return false;
      }
    }
    return true;
  }

  private static Object meaning(
      CatalogName name,
      Catalog catalog,
      Function<String, RelNode> relation,
      Function<Definition, ParameterMeaning> parameter) {
    if (name.namespace() == Definition.Namespace.PARAMETERS) {
      return catalog.find(name.namespace(), name.text()).map(parameter);
    }
    if (name.namespace() != Definition.Namespace.RELATIONS) {
      return catalog.find(name.namespace(), name.text());
    }
    RelNode plan = relation.apply(name.text());
    return plan instanceof Read read ? read.source() : plan;
  }

  private static boolean restsOnlyOn(Collection<Object> inputs, RelNode plan) {
    Set<Object> known = new HashSet<>(inputs);
    Traverser<RelNode> ownNodes =
        Traverser.forGraph(node -> known.contains(node) ? List.of() : PlanGraph.below(node));
    return !Iterables.any(
        ownNodes.breadthFirst(plan),
        node ->
            node instanceof Estimation
                || (node instanceof Read read && !(read.source() instanceof StoredTable)));
  }
}
