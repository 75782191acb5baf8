package org.ulamdb.fuzz;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.ATNState;
import org.antlr.v4.runtime.atn.RuleStopState;
import org.antlr.v4.runtime.atn.RuleTransition;
import org.antlr.v4.runtime.atn.Transition;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.antlr.v4.runtime.tree.Trees;
import org.ulamdb.grammar.UlamLexer;
import org.ulamdb.grammar.UlamParser;

/**
 * Changes the statements of a script: a part gives way to another of its kind, to a random
 * derivation from the grammar or to an awkward value, or a token is lost, moved or replaced.
 */
final class Mutations {
  private static final int LONGEST_DERIVATION = 120;
  private static final List<String> INTEGERS =
      List.of("0", "1", "2", "3", "40", "2147483648", "9223372036854775807", "9".repeat(40));
  private static final List<String> FRACTIONS = List.of("0.0", "0.5", "1.", "0." + "3".repeat(40));
  private static final List<String> DOUBLES = List.of("0e0", "1e308", "1e-320", "1e999", "2.5e0");
  private static final List<String> STRINGS =
      List.of("''", "'a'", "'7'", "'é😀'", "'%_\\'", "'('", "'2020-02-30'", "'2020-01-31'", "'\0'");
  private static final List<String> VALUES =
      List.of(
          ("NULL|TRUE|-1|'nan'::DOUBLE|'inf'::DOUBLE|DATE '9999-12-31'|TIME '12:00'|INTERVAL 1 DAY"
                  + "|TIMESTAMP '0001-01-01 00:00'|'[1, 2]'::DOUBLE[]|Normal(0, 1)|Bernoulli(0.5)"
                  + "|(SELECT Poisson(2))|(1, 2)|COUNT(*)|conf()|rank() OVER ()")
              .split("\\|"));

  private final Trials trials;
  private final List<String> functions;
  private final List<String> names = new ArrayList<>(List.of("x"));
  private final Map<Integer, List<ParserRuleContext>> partsByRule = new HashMap<>();

  Mutations(List<ParserRuleContext> script, List<String> functions, Trials trials) {
    this.trials = trials;
    this.functions = functions;
    for (ParserRuleContext statement : script) {
      for (ParserRuleContext part : parts(statement)) {
        partsByRule.computeIfAbsent(part.getRuleIndex(), rule -> new ArrayList<>()).add(part);
        if (part.getRuleIndex() == UlamParser.RULE_identifier) {
          names.add(part.getText());
        }
      }
    }
  }

  private static List<ParserRuleContext> parts(ParserRuleContext statement) {
    return Trees.getDescendants(statement).stream()
        .filter(ParserRuleContext.class::isInstance)
        .map(ParserRuleContext.class::cast)
        .toList();
  }

  /** A statement with one change or a few. */
  String mutate(ParserRuleContext statement) {
    List<ParserRuleContext> parts = parts(statement);
    Map<ParseTree, String> replacements = new HashMap<>();
    do {
      ParserRuleContext part = trials.oneOf(parts);
      replacements.put(part, replacement(part));
    } while (trials.random.nextInt(4) == 0);
    List<String> words = new ArrayList<>();
    write(statement, replacements, words);
    if (trials.random.nextInt(10) == 0) {
      String word = words.remove(trials.random.nextInt(words.size()));
      String other = token(1 + trials.random.nextInt(UlamLexer.VOCABULARY.getMaxTokenType()));
      words.add(trials.random.nextInt(words.size() + 1), trials.oneOf(List.of(word, other, "")));
    }
    return String.join(" ", words);
  }

  static String text(ParseTree part) {
    List<String> words = new ArrayList<>();
    write(part, Map.of(), words);
    return String.join(" ", words);
  }

  private static void write(ParseTree part, Map<ParseTree, String> changes, List<String> words) {
    if (changes.containsKey(part) || part instanceof TerminalNode) {
      words.add(changes.getOrDefault(part, part.getText()));
      return;
    }
    for (int i = 0; i < part.getChildCount(); i++) {
      write(part.getChild(i), changes, words);
    }
  }

  private String replacement(ParserRuleContext part) {
    int rule = part.getRuleIndex();
    int choice = trials.random.nextInt(4);
    if (choice == 0) {
      return derivation(rule);
    }
    if (choice == 1 && part instanceof UlamParser.PrimaryContext) {
      return trials.oneOf(VALUES);
    }
    if (choice == 1 && part instanceof UlamParser.ExpressionContext) {
      String second = trials.oneOf(List.of("", ", " + text(part), ", " + trials.oneOf(VALUES)));
      return trials.oneOf(functions) + "(" + text(part) + second + ")";
    }
    return text(trials.oneOf(partsByRule.get(rule)));
  }

  /** A random walk through the grammar's automaton, tried again until one is short. */
  private String derivation(int rule) {
    List<String> words = new ArrayList<>();
    while (!derive(rule, words, new int[] {LONGEST_DERIVATION})) {
      words.clear();
    }
    return String.join(" ", words);
  }

  private boolean derive(int rule, List<String> words, int[] budget) {
    ATNState state = UlamParser._ATN.ruleToStartState[rule];
    while (!(state instanceof RuleStopState)) {
      Transition step = trials.oneOf(List.of(state.getTransitions()));
      state = step.target;
      if (step instanceof RuleTransition call) {
        state = call.followState;
        if (partsByRule.containsKey(call.ruleIndex) && trials.random.nextInt(4) > 0) {
          words.add(text(trials.oneOf(partsByRule.get(call.ruleIndex))));
        } else if (--budget[0] < 0 || !derive(call.ruleIndex, words, budget)) {
          return false;
        }
      } else if (!step.isEpsilon()) {
        words.add(token(trials.oneOf(step.label().toList())));
      }
    }
    return true;
  }

  private String token(int type) {
    String literal = UlamLexer.VOCABULARY.getLiteralName(type);
    if (literal != null) {
      return literal.substring(1, literal.length() - 1);
    }
    return switch (type) {
      case Token.EOF -> "";
      case UlamLexer.INTEGER -> trials.oneOf(INTEGERS);
      case UlamLexer.DECIMAL -> trials.oneOf(FRACTIONS);
      case UlamLexer.DOUBLE -> trials.oneOf(DOUBLES);
      case UlamLexer.READER -> trials.oneOf(List.of("read_csv", "read_json", "read_parquet"));
      case UlamLexer.STRING -> trials.oneOf(STRINGS);
      case UlamLexer.IDENTIFIER -> trials.oneOf(trials.random.nextBoolean() ? names : functions);
      case UlamLexer.QUOTED_IDENTIFIER -> trials.oneOf(List.of("\"a b\"", "\"$row\"", "\"\"\"\""));
      default -> trials.oneOf(List.of("'", "\"", "/*", "1x", "\\", "\0"));
    };
  }
}
