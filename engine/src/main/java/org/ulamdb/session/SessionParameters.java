package org.ulamdb.session;

import com.google.common.collect.ImmutableMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.ulamdb.catalog.CatalogName;
import org.ulamdb.catalog.Definition;
import org.ulamdb.catalog.Definition.Namespace;
import org.ulamdb.grammar.NearMiss;
import org.ulamdb.sql.build.ModelParameters;
import org.ulamdb.sql.syntax.ParameterValue;

/**
 * The values that a session has for parameters, in place of the stored ones. A client can give one
 * before its parameter exists, as the script that it is meant for may create that.
 */
final class SessionParameters {
  private final Map<CatalogName, ParameterValue> given = new LinkedHashMap<>();
  private final Map<CatalogName, ParameterValue> set = new HashMap<>();
  private final Set<CatalogName> awaited = new HashSet<>();
  private Map<CatalogName, ParameterValue> values = Map.of();

  /** Takes a value from the command line or a connection's properties. */
  void give(String name, String text) {
    String bare = name.startsWith("$") ? name.substring(1) : name;
    given.put(new CatalogName(Namespace.PARAMETERS, bare), ParameterValue.of(text));
    changed();
  }

  void set(Definition parameter, ParameterValue value) {
    set.put(CatalogName.of(parameter), value);
    changed();
  }

  /** Goes back to the client's value or, without one, to the stored one. */
  void reset(Definition parameter) {
    set.remove(CatalogName.of(parameter));
    changed();
  }

  boolean isSet(Definition parameter) {
    return set.containsKey(CatalogName.of(parameter));
  }

  private void changed() {
    values =
        ImmutableMap.<CatalogName, ParameterValue>builder()
            .putAll(given)
            .putAll(set)
            .buildKeepingLast();
  }

  /** All of them, in a map that does not change. */
  Map<CatalogName, ParameterValue> values() {
    return values;
  }

  /** Notes a parameter that a script is going to create. */
  void await(String name) {
    awaited.add(new CatalogName(Namespace.PARAMETERS, name));
  }

  /** What to say of a given value that no parameter takes, if there is one. */
  Optional<String> unclaimed(ModelParameters parameters) {
    return given.keySet().stream()
        .filter(name -> !awaited.contains(name) && parameters.find(name.text()).isEmpty())
        .findFirst()
        .map(
            name -> {
              List<String> known =
                  Stream.concat(parameters.all().stream().map(CatalogName::of), awaited.stream())
                      .map(CatalogName::toString)
                      .toList();
              return "A value is given for %s, but there is no such parameter.%s"
                  .formatted(name, NearMiss.hint(name.toString(), known));
            });
  }
}
