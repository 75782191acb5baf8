package org.ulamdb.sql.syntax;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ulamdb.grammar.NearMiss;
import org.ulamdb.grammar.UlamParser.OptionContext;
import org.ulamdb.grammar.UlamParser.OptionValueContext;
import org.ulamdb.grammar.UlamParser.ParenthesizedContext;
import org.ulamdb.grammar.UlamParser.ValueExpressionContext;
import org.ulamdb.spi.UlamException;

/** The entries of an OPTION clause, each checked against what it may be when it is read. */
public final class OptionList {
  private final Map<String, OptionContext> options = new HashMap<>();

  private final Map<OptionContext, Object> values = new HashMap<>();
  private final @Nullable Function<ValueExpressionContext, @Nullable Object> evaluator;

  /** A clause whose values must be written out. Takes the names that it may use, in capitals. */
  public OptionList(List<OptionContext> written, List<String> names) {
    this(written, names, null);
  }

  /** A clause whose values may be any expression for which the evaluator has a boxed value. */
  public OptionList(
      List<OptionContext> written,
      List<String> names,
      @Nullable Function<ValueExpressionContext, @Nullable Object> evaluator) {
    this.evaluator = evaluator;
    for (OptionContext option : written) {
      String name = ParseTrees.name(option.label()).toUpperCase(Locale.ROOT);
      if (!names.contains(name)) {
        throw Positions.invalid(
            option,
            "There is no option %s here.%s The options are: %s."
                .formatted(name, NearMiss.hint(name, names), String.join(", ", names)));
      }
      if (options.put(name, option) != null) {
        throw Positions.invalid(option, "The option " + name + " is given twice. Remove one.");
      }
    }
  }

  public boolean has(String name) {
    return options.containsKey(name);
  }

  /** Whether an option that may be a number or a text was given as a number. */
  public boolean isNumber(String name) {
    return find(name).filter(option -> valueOf(option) instanceof BigDecimal).isPresent();
  }

  /** Whether an option was given as an expression. */
  public boolean isComputed(String name) {
    return find(name).map(OptionContext::optionValue).map(value -> value.computed).isPresent();
  }

  /** An error at an option that was given. */
  public UlamException invalid(String name, String message) {
    return Positions.invalid(Objects.requireNonNull(options.get(name)), message);
  }

  public Optional<Long> whole(String name, long min, long max) {
    return find(name)
        .map(
            option ->
                ParseTrees.whole(
                    option.getStart(),
                    valueOf(option) instanceof BigDecimal number
                        ? number
                        : BigDecimal.valueOf(min).subtract(BigDecimal.ONE),
                    min,
                    max,
                    name));
  }

  /** A number above 0 and below 1. */
  public Optional<Double> share(String name) {
    String expected = "a number above 0 and below 1";
    Optional<Double> value = value(name, BigDecimal.class, expected).map(BigDecimal::doubleValue);
    if (value.isPresent() && (value.get() <= 0 || value.get() >= 1)) {
      throw mustBe(name, expected);
    }
    return value;
  }

  public Optional<Double> number(String name) {
    return value(name, BigDecimal.class, "a number").map(BigDecimal::doubleValue);
  }

  /** The numbers of an ARRAY. One number counts as an array of one. */
  public Optional<List<Double>> numbers(String name) {
    return find(name)
        .map(
            option -> {
              Object value = valueOf(option);
              List<Double> numbers = new ArrayList<>();
              for (Object each : value instanceof List<?> list ? list : List.of(value)) {
                if (!(each instanceof Number number) || !Double.isFinite(number.doubleValue())) {
                  throw mustBe(name, "numbers, as in ARRAY[1, 2]");
                }
                numbers.add(number.doubleValue());
              }
              if (numbers.isEmpty()) {
                throw mustBe(name, "at least one number");
              }
              return numbers;
            });
  }

  public Optional<Boolean> flag(String name) {
    return value(name, Boolean.class, "TRUE or FALSE");
  }

  public Optional<String> text(String name) {
    return value(name, String.class, "a name in quotes");
  }

  /** One of an enum's constants, by its name in any letter case. */
  public <E extends Enum<E>> Optional<E> choice(String name, Class<E> choices) {
    return choice(name, List.of(choices.getEnumConstants()));
  }

  /** One of some of an enum's constants. */
  public <E extends Enum<E>> Optional<E> choice(String name, List<E> all) {
    String expected =
        all.stream()
            .map(each -> "'" + each.name().toLowerCase(Locale.ROOT) + "'")
            .collect(Collectors.joining(", ", "one of ", ""));
    return value(name, String.class, expected)
        .map(
            text ->
                all.stream()
                    .filter(each -> each.name().equalsIgnoreCase(text))
                    .findFirst()
                    .orElseThrow(() -> mustBe(name, expected)));
  }

  private <T> Optional<T> value(String name, Class<T> kind, String expected) {
    return find(name)
        .map(
            option -> {
              Object value = valueOf(option);
              if (!kind.isInstance(value)) {
                throw mustBe(name, expected);
              }
              return kind.cast(value);
            });
  }

  /** A Boolean, a BigDecimal, a String, a List, or a value of some type that no option has. */
  private Object valueOf(OptionContext option) {
    return values.computeIfAbsent(option, this::read);
  }

  private Object read(OptionContext option) {
    OptionValueContext written = option.optionValue();
    if (written != null && written.ARRAY() != null) {
      return written.signedNumber().stream().map(ParseTrees::number).toList();
    }
    if (written == null || written.computed == null || evaluator == null) {
      return ParseTrees.value(written);
    }
    if (ParseTrees.sole(written.computed, ParenthesizedContext.class)
        .filter(list -> list.expression().size() > 1)
        .isPresent()) {
      throw Positions.invalid(written, "Write a list as ARRAY[1, 2, 3].");
    }
    Object value = evaluator.apply(written.computed);
    if (value == null) {
      throw Positions.invalid(written, "This value is NULL. Give another, or remove the option.");
    }
    return value instanceof Number number && Double.isFinite(number.doubleValue())
        ? new BigDecimal(number.toString())
        : value;
  }

  private Optional<OptionContext> find(String name) {
    return Optional.ofNullable(options.get(name));
  }

  private UlamException mustBe(String name, String expected) {
    return invalid(name, name + " must be " + expected + ".");
  }
}
