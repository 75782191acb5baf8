package org.ulamdb.sql;

import com.google.common.graph.GraphBuilder;
import com.google.common.graph.MutableGraph;
import com.google.common.graph.Traverser;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ulamdb.catalog.Catalog;
import org.ulamdb.catalog.CatalogName;
import org.ulamdb.catalog.Definition;

/** The dependency graph of a catalog's definitions, at one moment. */
public final class DependencyGraph {
  private final Map<CatalogName, Definition> definitions = new LinkedHashMap<>();

  /** An edge leads from a definition to a name that it uses. */
  private final MutableGraph<CatalogName> uses =
      GraphBuilder.directed().allowsSelfLoops(true).build();

  public DependencyGraph(Catalog catalog) {
    for (Definition.Namespace namespace : Definition.Namespace.values()) {
      for (Definition definition : catalog.all(namespace)) {
        CatalogName name = CatalogName.of(definition);
        definitions.put(name, definition);
        DefinitionReferences.of(definition).forEach(used -> uses.putEdge(name, used));
      }
    }
  }

  public Collection<Definition> definitions() {
    return definitions.values();
  }

  /** The definitions that use one of some names, directly or through others, in catalog order. */
  public List<Definition> dependants(Collection<CatalogName> names) {
    Set<CatalogName> above = new LinkedHashSet<>();
    names.forEach(uses::addNode);
    Traverser.<CatalogName>forGraph(uses::predecessors).breadthFirst(names).forEach(above::add);
    names.forEach(above::remove);
    return definitions().stream().filter(each -> above.contains(CatalogName.of(each))).toList();
  }

  /** Some names, and all that they use, directly or through others. */
  public Set<CatalogName> withAllUsed(Collection<CatalogName> names) {
    Set<CatalogName> beneath = new LinkedHashSet<>();
    names.forEach(uses::addNode);
    Traverser.forGraph(uses).breadthFirst(names).forEach(beneath::add);
    return beneath;
  }

  public boolean usesItself(CatalogName name) {
    uses.addNode(name);
    return withAllUsed(List.copyOf(uses.successors(name))).contains(name);
  }
}
