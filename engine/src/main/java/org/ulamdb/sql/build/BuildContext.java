package org.ulamdb.sql.build;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.grammar.UlamParser.NamedWindowContext;
import org.ulamdb.grammar.UlamParser.WithItemContext;

/**
 * The names in scope while a part of the parse tree is built: WITH items, named windows and a
 * macro's arguments.
 *
 * @param withs the innermost of the WITH items in reach
 * @param arguments inside a user's function, how to build each argument, by lower-case name
 * @param callSite inside a user's function, where its errors are shown
 */
public record BuildContext(
    CompilationUnit translation,
    CallKeys keys,
    @Nullable With withs,
    Map<String, Supplier<SqlNode>> arguments,
    List<NamedWindowContext> windows,
    @Nullable Token callSite) {

  /**
   * A WITH item.
   *
   * @param uniqueName its name in the syntax tree
   * @param before the context of its definition
   * @param inTree false if the tree now being built is a separate one, which lacks the item
   */
  record With(
      String name, String uniqueName, WithItemContext item, BuildContext before, boolean inTree) {}

  BuildContext with(With item) {
    return new BuildContext(translation, keys, item, arguments, windows, callSite);
  }

  BuildContext withWindows(List<NamedWindowContext> named) {
    return new BuildContext(translation, keys, withs, arguments, named, callSite);
  }

  /** This context for a query that is planned on its own. */
  public BuildContext detached() {
    return withs == null
        ? this
        : with(
            new With(
                withs.name(), withs.uniqueName(), withs.item(), withs.before().detached(), false));
  }

  /** The WITH items in reach, innermost first. */
  Stream<With> allWiths() {
    return Stream.iterate(withs, Objects::nonNull, item -> item.before().withs());
  }

  public Optional<With> findWith(String name) {
    return allWiths().filter(item -> item.name().equalsIgnoreCase(name)).findFirst();
  }

  /** The token at which to show errors about a part. */
  public Token at(ParserRuleContext part) {
    return at(part.getStart());
  }

  Token at(Token token) {
    return callSite != null ? callSite : token;
  }

  FunctionResolver functions() {
    return translation.compiler().functions();
  }
}
