package org.ulamdb.sql.build;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.antlr.v4.runtime.ParserRuleContext;
import org.ulamdb.grammar.UlamParser.ForecastContext;
import org.ulamdb.grammar.UlamParser.FunctionCallContext;
import org.ulamdb.grammar.UlamParser.NamedVgCallContext;
import org.ulamdb.grammar.UlamParser.RepairKeyContext;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.sql.rel.CallPlace;
import org.ulamdb.sql.syntax.ParseTrees;

/**
 * Numbers the VG calls of a text in their order, which gives each the key of its random streams.
 * Stored draws depend on this numbering, so it must never change.
 */
public final class CallKeys {
  public static final String CREATE_VARIABLE = "create_variable";

  private final Map<ParserRuleContext, Long> keys = new LinkedHashMap<>();
  private final Map<ParserRuleContext, CallPlace> places = new HashMap<>();

  CallKeys(ParserRuleContext text, long base, FunctionResolver functions) {

    long expansions = 0;
    long forecasts = 0;
    for (ParserRuleContext part : ParseTrees.find(text, ParserRuleContext.class)) {
      if (part instanceof NamedVgCallContext || part instanceof RepairKeyContext) {
        addCall(part, base);
      } else if (part instanceof ForecastContext) {
        keys.put(part, StreamKeys.combine(StreamKeys.combine(base, 0), ++forecasts));
      } else if (part instanceof FunctionCallContext call && call.identifier(0) != null) {
        String name = CallBuilder.name(call);
        if (name.equalsIgnoreCase(CREATE_VARIABLE) || functions.vg(name).isPresent()) {
          addCall(part, base);
        } else if (functions.macro(name).isPresent()) {
          keys.put(part, StreamKeys.combine(base, --expansions));
        }
      }
    }
  }

  private void addCall(ParserRuleContext call, long base) {
    CallPlace place = new CallPlace(base, places.size() + 1);
    places.put(call, place);
    keys.put(call, place.key());
  }

  /** The keys of all its calls and forecasts, in the order of the text. */
  Map<ParserRuleContext, Long> all() {
    return Collections.unmodifiableMap(keys);
  }

  public CallPlace placeOf(ParserRuleContext call) {
    return requireNonNull(places.get(call));
  }

  /** The key of a VG call, or the base for those in a forecast or a call of a user's function. */
  public long of(ParserRuleContext call) {
    return requireNonNull(keys.get(call));
  }
}
