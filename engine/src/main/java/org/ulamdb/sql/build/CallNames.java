package org.ulamdb.sql.build;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.ulamdb.catalog.Definition;
import org.ulamdb.grammar.UlamParser.ForecastContext;
import org.ulamdb.grammar.UlamParser.FunctionCallContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.grammar.UlamParser.NamedVgCallContext;
import org.ulamdb.grammar.UlamParser.RepairKeyContext;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.sql.rel.PickFreeze;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;

/**
 * Names the VG calls that a query may reach, for SENSITIVITY: {@code definition.column}, or {@code
 * definition.alias} for a WITH. Calls that would share a name are told apart by the labels of their
 * rows, or else by their text. It reads the texts again, as their plans may have come from a cache.
 */
final class CallNames {
  private static final int LONGEST_TEXT = 60;

  private final QueryCompiler compiler;
  private final Set<Definition> seen = new HashSet<>();
  private final Deque<Definition> pending = new ArrayDeque<>();
  private final Map<Long, Call> calls = new LinkedHashMap<>();

  /** Takes the text that shows the call to the user. */
  private record Call(
      long key, ParserRuleContext written, String name, Optional<String> rowLabel, String text) {}

  private CallNames(QueryCompiler compiler) {
    this.compiler = compiler;
  }

  /** Takes a part of the text whose calls have the keys. */
  static Map<Long, PickFreeze.CallName> of(
      QueryCompiler compiler, CallKeys keys, ParserRuleContext part) {
    CallNames names = new CallNames(compiler);
    ParserRuleContext whole = part;
    while (whole.getParent() != null) {
      whole = whole.getParent();
    }
    names.addText(whole, keys, Optional.empty());
    while (!names.pending.isEmpty()) {
      Definition definition = names.pending.remove();
      ParserRuleContext create = QueryCompiler.parse(definition);
      names.addText(
          create,
          new CallKeys(create, StreamKeys.ofText(definition.origin()), compiler.functions()),
          Optional.of(definition.name()));
    }
    return names.distinct();
  }

  private void addText(ParserRuleContext text, CallKeys keys, Optional<String> definition) {
    keys.all().forEach((call, key) -> add(named(call, key, definition)));
    findDefinitions(text);
  }

  private static Call named(ParserRuleContext call, long key, Optional<String> definition) {
    Optional<CallColumn> column = CallColumn.of(call);
    String prefix =
        definition.or(() -> column.flatMap(CallColumn::table)).map(table -> table + ".").orElse("");
    String name = column.map(CallColumn::name).orElse(call.getStart().getText());
    return new Call(key, call, prefix + name, column.flatMap(CallColumn::rowLabel), textOf(call));
  }

  private static String textOf(ParserRuleContext call) {
    Token first =
        call instanceof NamedVgCallContext with ? with.function.getStart() : call.getStart();
    String text =
        Positions.text(call).substring(first.getStartIndex() - call.getStart().getStartIndex());
    return Ascii.truncate(CharMatcher.whitespace().collapseFrom(text, ' '), LONGEST_TEXT, "...");
  }

  /** The calls in a user's function are named after the place that calls it. */
  private void add(Call call) {
    Optional<Definition> macro =
        call.written() instanceof FunctionCallContext function
            ? compiler.functions().macro(CallBuilder.name(function))
            : Optional.empty();
    if (macro.isEmpty()) {
      calls.putIfAbsent(call.key(), call);
      return;
    }
    ParserRuleContext body = QueryCompiler.parse(macro.get());
    Map<ParserRuleContext, Long> keys = new CallKeys(body, call.key(), compiler.functions()).all();
    keys.forEach(
        (inner, key) -> {
          String text = keys.size() == 1 ? call.text() : call.text() + ", " + textOf(inner);
          add(new Call(key, inner, call.name(), call.rowLabel(), text));
        });
    findDefinitions(body);
  }

  /** Any name counts, as naming too many calls does no harm. */
  private void findDefinitions(ParserRuleContext text) {
    for (IdentifierContext name : ParseTrees.find(text, IdentifierContext.class)) {
      compiler
          .catalog()
          .find(Definition.Namespace.RELATIONS, ParseTrees.name(name))
          .filter(seen::add)
          .ifPresent(pending::add);
    }
  }

  private Map<Long, PickFreeze.CallName> distinct() {
    Map<Long, PickFreeze.CallName> names = new HashMap<>();
    for (List<Call> alike :
        calls.values().stream().collect(Collectors.groupingBy(Call::name)).values()) {
      List<String> suffixes = suffixes(alike);
      for (int i = 0; i < alike.size(); i++) {
        Call call = alike.get(i);
        boolean drawsValue =
            !(call.written() instanceof RepairKeyContext
                || call.written() instanceof ForecastContext);
        PickFreeze.CallName name =
            new PickFreeze.CallName(call.name() + suffixes.get(i), drawsValue);
        names.put(call.key(), name);
        if (call.written() instanceof ForecastContext) {
          // Its paths have a call of their own beside that of the shocks which they share.
          names.put(StreamKeys.combine(call.key(), 1), name);
        }
      }
    }
    return names;
  }

  private static List<String> suffixes(List<Call> alike) {
    if (alike.size() == 1) {
      return List.of("");
    }
    Multiset<Optional<String>> labels = HashMultiset.create(Lists.transform(alike, Call::rowLabel));
    List<String> suffixes =
        alike.stream()
            .map(
                call ->
                    call.rowLabel()
                        .map(
                            label ->
                                labels.count(call.rowLabel()) == 1
                                    ? label
                                    : label + ", " + call.text())
                        .orElse(call.text()))
            .toList();
    Multiset<String> all = HashMultiset.create(suffixes);
    Multiset<String> before = HashMultiset.create();
    return suffixes.stream()
        .map(
            suffix ->
                ": " + suffix + (all.count(suffix) == 1 ? "" : " #" + (before.add(suffix, 1) + 1)))
        .toList();
  }
}
